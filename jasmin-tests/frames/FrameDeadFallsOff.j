; safe: rejected falls-off-end at 1
; hotspot: rejected falls-off-end at 1
; why: dead code must not fall off the end
.bytecode 52.0
.class public FrameDeadFallsOff
.super java/lang/Object

.method static m()V
    .limit stack 4
    .limit locals 4
    return
    .frame same
    nop
.end method
