; safe: rejected bad-stack-map at 1
; hotspot: rejected bad-stack-map at 1
; why: there is no local to drop
.bytecode 52.0
.class public FrameChopTooMany
.super java/lang/Object

.method static m()V
    .limit stack 4
    .limit locals 4
    nop
    .frame chop 1
    return
.end method
