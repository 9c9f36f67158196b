; safe: rejected missing-super-call at 5
; hotspot: rejected missing-super-call at 5
; why: a handler of super() must not return
.bytecode 49.0
.class public InitHandlerAroundSuperReturns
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
    return
    .catch all from A to B using H
.end method
