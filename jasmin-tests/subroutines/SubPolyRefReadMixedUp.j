; safe: rejected operand-type at 7
; hotspot: rejected operand-type at 7
; why: SubPolyRefRead with the String caller taking an array length
.class public SubPolyRefReadMixedUp
.super java/lang/Object

.method public static m(I)V
    .limit stack 8
    .limit locals 3
    ldc "abc"
    astore_1
    jsr S
    aload_1
    arraylength
    invokestatic SubPolyRefReadMixedUp/print(I)V
    iload_0
    newarray int
    astore_1
    jsr S
    aload_1
    arraylength
    invokestatic SubPolyRefReadMixedUp/print(I)V
    return
S:
    astore_2
    aload_1
    instanceof java/lang/String
    invokestatic SubPolyRefReadMixedUp/print(I)V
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
