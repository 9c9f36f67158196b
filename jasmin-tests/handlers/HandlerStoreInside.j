; safe: rejected local-type at 13
; hotspot: rejected local-type at 13
; why: HandlerStoreLast with one more instruction covered, so the handler sees both types
.class public HandlerStoreInside
.super java/lang/Object

.method public static m(I)V
    .limit stack 8
    .limit locals 1
Try:
    bipush 12
    iload_0
    idiv
    i2f
    fstore_0
    fload_0
End:
    f2i
    invokestatic HandlerStoreInside/print(I)V
    return
H:
    pop
    iload_0
    invokestatic HandlerStoreInside/print(I)V
    return
    .catch java/lang/ArithmeticException from Try to End using H
.end method

.method static print(I)V
    .limit stack 2
    .limit locals 1
    getstatic java/lang/System/out Ljava/io/PrintStream;
    iload_0
    invokevirtual java/io/PrintStream/println(I)V
    return
.end method
