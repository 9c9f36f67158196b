; safe: ok
; hotspot: ok
; why: at version 50 a bad frame offset falls back
.bytecode 50.0
.class public FrameInsideInstructionFallsBack
.super java/lang/Object

.method static m()V
    .limit stack 4
    .limit locals 4
    .frame at 1 same
    sipush 1
    return
.end method
