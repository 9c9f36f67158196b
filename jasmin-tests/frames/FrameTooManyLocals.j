; safe: rejected bad-stack-map at 1
; hotspot: rejected bad-stack-map at 1
; why: the frame has more locals than max_locals
.bytecode 52.0
.class public FrameTooManyLocals
.super java/lang/Object

.method static m()V
    .limit stack 4
    .limit locals 1
    nop
    .frame append Top Top
    return
.end method
