; safe: rejected handler-range in m
; hotspot: rejected handler-range in m
; why: a handler must start at an instruction
.bytecode 49.0
.class public HandlerInsideInstruction
.super java/lang/Object

.method static m()V
    .limit stack 4
    .limit locals 4
A:
    sipush 1
B:
    return
    .catch all from A to B using 1
.end method
