; safe: rejected local-type at 4
; hotspot: rejected local-type at 4
; why: the handler reads a local that only the covered store sets
.class public HandlerSeesUnsetLocal
.super java/lang/Object

.method public static m(I)V
    .limit stack 8
    .limit locals 2
    iload_0
Try:
    istore_1
End:
    return
H:
    pop
    iload_1
    invokestatic HandlerSeesUnsetLocal/print(I)V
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
