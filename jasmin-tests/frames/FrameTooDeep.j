; safe: rejected bad-stack-map at 1
; hotspot: rejected bad-stack-map at 1
; why: the frame has more stack than max_stack
.bytecode 52.0
.class public FrameTooDeep
.super java/lang/Object

.method static m()V
    .limit stack 1
    .limit locals 4
    return
    .frame same Long
    return
.end method
