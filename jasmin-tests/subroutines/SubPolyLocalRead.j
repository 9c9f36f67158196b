; safe: rejected local-type at 36
; hotspot: rejected local-type at 36
; why: SubPolyLocal with the subroutine loading the local as an int
.class public SubPolyLocalRead
.super java/lang/Object

.method public static m(I)V
    .limit stack 8
    .limit locals 3
    iload_0
    istore_1
    jsr S
    iload_1
    invokestatic SubPolyLocalRead/print(I)V
    ldc "abc"
    astore_1
    jsr S
    aload_1
    invokevirtual java/lang/String/length()I
    invokestatic SubPolyLocalRead/print(I)V
    fconst_2
    fstore_1
    jsr S
    fload_1
    f2i
    iload_0
    iadd
    invokestatic SubPolyLocalRead/print(I)V
    return
S:
    astore_2
    iload_1
    istore_0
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
