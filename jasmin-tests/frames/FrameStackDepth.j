; safe: rejected frame-mismatch at 1
; hotspot: rejected frame-mismatch at 1
; why: the frame declares an empty stack
.bytecode 52.0
.class public FrameStackDepth
.super java/lang/Object

.method static m()V
    .limit stack 4
    .limit locals 4
    iconst_0
    goto A
A:
    .frame same
    return
.end method
