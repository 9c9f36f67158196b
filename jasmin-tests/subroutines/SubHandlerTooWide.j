; safe: rejected return-address at 14
; hotspot: rejected return-address at 14
; why: SubHandlerInside with the range starting before the return address is stored
.class public SubHandlerTooWide
.super java/lang/Object

.method public static m(I)V
    .limit stack 8
    .limit locals 2
    jsr S
    iload_0
    invokestatic SubHandlerTooWide/print(I)V
    return
S:
    astore_1
    bipush 12
    iload_0
    idiv
    istore_0
Back:
    ret 1
H:
    pop
    iconst_m1
    istore_0
    goto Back
    .catch java/lang/ArithmeticException from S to Back using H
.end method

.method static print(I)V
    .limit stack 2
    .limit locals 1
    getstatic java/lang/System/out Ljava/io/PrintStream;
    iload_0
    invokevirtual java/io/PrintStream/println(I)V
    return
.end method
