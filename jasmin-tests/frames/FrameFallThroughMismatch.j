; safe: rejected frame-mismatch at 2
; hotspot: rejected frame-mismatch at 2
; why: falling into a frame is checked like jumping to it
.bytecode 52.0
.class public FrameFallThroughMismatch
.super java/lang/Object

.method static m()V
    .limit stack 4
    .limit locals 4
    fconst_0
    fstore_0
    .frame append Integer
    return
.end method
