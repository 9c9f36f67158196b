; safe: rejected catch-type at 1
; hotspot: rejected catch-type at 1
; why: the catch type is not a Throwable
.class public HandlerNotThrowable
.super java/lang/Object

.method public static m(I)V
    .limit stack 8
    .limit locals 1
Try:
    return
H:
    pop
    return
    .catch java/lang/String from Try to H using H
.end method
