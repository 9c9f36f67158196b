; safe: rejected frame-missing at 3
; hotspot: rejected frame-missing at 3
; why: dead code needs a frame too
.bytecode 52.0
.class public FrameMissingAfterGoto
.super java/lang/Object

.method static m()V
    .limit stack 4
    .limit locals 4
    goto A
    nop
A:
    .frame same
    return
.end method
