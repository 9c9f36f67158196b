; safe: rejected handler-range in m
; hotspot: rejected handler-range in m
; why: a range must hold whole instructions
.bytecode 49.0
.class public HandlerSplitsInstruction
.super java/lang/Object

.method static m()V
    .limit stack 4
    .limit locals 4
    sipush 1
H:
    return
    .catch all from 0 to 2 using H
.end method
