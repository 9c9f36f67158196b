; safe: rejected frame-missing at 1
; hotspot: rejected frame-missing at 1
; why: from version 51 a branch target needs a frame
.bytecode 51.0
.class public FrameMissingAtBranch
.super java/lang/Object

.method static m(I)V
    .limit stack 4
    .limit locals 4
    iload_0
    ifeq A
    nop
A:
    return
.end method
