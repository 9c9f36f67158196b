; safe: rejected frame-mismatch at 0
; hotspot: rejected frame-mismatch at 0
; why: the frame declares less than the handler catches
.bytecode 52.0
.class public HandlerWrongException
.super java/lang/Object

.method static m()V
    .limit stack 4
    .limit locals 4
A:
    return
H:
    .frame same Object java/lang/Error
    athrow
    .catch java/lang/Exception from A to H using H
.end method
