; safe: rejected local-type at 5
; hotspot: rejected local-type at 5
; why: SubWritesLocal with the caller still expecting the int
.class public SubWritesLocalOldType
.super java/lang/Object

.method public static m(I)V
    .limit stack 8
    .limit locals 3
    iload_0
    istore_1
    jsr S
    iload_1
    invokestatic SubWritesLocalOldType/print(I)V
    return
S:
    astore_2
    iload_1
    invokestatic java/lang/String/valueOf(I)Ljava/lang/String;
    astore_1
    ret 2
.end method

.method static print(I)V
    .limit stack 2
    .limit locals 1
    getstatic java/lang/System/out Ljava/io/PrintStream;
    iload_0
    invokevirtual java/io/PrintStream/println(I)V
    return
.end method
