; safe: rejected frame-mismatch at 1
; hotspot: rejected frame-mismatch at 1
; why: no frame fits both before and after super()
.bytecode 52.0
.class public InitHandlerAroundSuperModern
.super java/lang/Object

.method public <init>(I)V
    .limit stack 4
    .limit locals 4
    aload_0
A:
    invokespecial java/lang/Object/<init>()V
B:
    return
H:
    .frame same Object java/lang/Throwable
    athrow
    .catch all from A to B using H
.end method
