; safe: rejected operand-type at 6
; hotspot: rejected operand-type at 6
; why: HandlerTwoTypes with an Error as one catch type
.class public HandlerTwoTypesTooWide
.super java/lang/Object

.method public static m(I)V
    .limit stack 8
    .limit locals 1
Try:
    iconst_1
    iload_0
    idiv
    pop
    aconst_null
    athrow
H:
    invokestatic HandlerTwoTypesTooWide/show(Ljava/lang/RuntimeException;)V
    return
    .catch java/lang/ArithmeticException from Try to H using H
    .catch java/lang/Error from Try to H using H
.end method

.method static show(Ljava/lang/RuntimeException;)V
    .limit stack 1
    .limit locals 1
    aload_0
    instanceof java/lang/ArithmeticException
    invokestatic HandlerTwoTypesTooWide/print(I)V
    return
.end method

.method static print(I)V
    .limit stack 2
    .limit locals 1
    getstatic java/lang/System/out Ljava/io/PrintStream;
    iload_0
    invokevirtual java/io/PrintStream/println(I)V
    return
.end method
