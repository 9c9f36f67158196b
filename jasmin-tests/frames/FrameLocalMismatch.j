; safe: rejected frame-mismatch at 2
; hotspot: rejected frame-mismatch at 2
; why: the frame declares an int where a float arrives
.bytecode 52.0
.class public FrameLocalMismatch
.super java/lang/Object

.method static m()V
    .limit stack 4
    .limit locals 4
    fconst_0
    fstore_0
    goto A
A:
    .frame append Integer
    return
.end method
