; safe: rejected stack-underflow at 7
; hotspot: rejected stack-underflow at 7
; why: the handler expects a value that was on the stack before the exception
.class public HandlerClearsStack
.super java/lang/Object

.method public static m(I)V
    .limit stack 8
    .limit locals 1
    iload_0
Try:
    nop
End:
    invokestatic HandlerClearsStack/print(I)V
    return
H:
    pop
    invokestatic HandlerClearsStack/print(I)V
    return
    .catch all from Try to End using H
.end method

.method static print(I)V
    .limit stack 2
    .limit locals 1
    getstatic java/lang/System/out Ljava/io/PrintStream;
    iload_0
    invokevirtual java/io/PrintStream/println(I)V
    return
.end method
