; safe: rejected bad-stack-map in m
; hotspot: rejected bad-stack-map in m
; why: a frame must be at an instruction
.bytecode 52.0
.class public FrameInsideInstruction
.super java/lang/Object

.method static m()V
    .limit stack 4
    .limit locals 4
    .frame at 1 same
    sipush 1
    return
.end method
