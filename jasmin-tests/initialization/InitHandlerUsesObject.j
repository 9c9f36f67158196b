; safe: rejected local-type at 10
; hotspot: rejected local-type at 10
; why: the handler of a constructor call uses the object whose construction failed
.class public InitHandlerUsesObject
.super java/lang/Object

.method public static m(I)V
    .limit stack 8
    .limit locals 2
    new java/lang/StringBuffer
    astore_1
    aload_1
Try:
    invokespecial java/lang/StringBuffer/<init>()V
End:
    return
H:
    pop
    aload_1
    invokestatic InitHandlerUsesObject/print(Ljava/lang/Object;)V
    return
    .catch all from Try to End using H
.end method

.method static print(Ljava/lang/Object;)V
    .limit stack 2
    .limit locals 1
    getstatic java/lang/System/out Ljava/io/PrintStream;
    aload_0
    invokevirtual java/io/PrintStream/println(Ljava/lang/Object;)V
    return
.end method
