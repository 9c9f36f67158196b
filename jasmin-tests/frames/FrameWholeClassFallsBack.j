; safe: rejected uninitialized-object in n at 3
; hotspot: rejected uninitialized-object in n at 3
; why: one method fails the type checker and the other the old verifier
.bytecode 50.0
.class public FrameWholeClassFallsBack
.super java/lang/Object

.method static m()V
    .limit stack 4
    .limit locals 4
    goto A
A:
    return
.end method

.method static n()V
    .limit stack 4
    .limit locals 4
    new java/lang/Object
    monitorenter
    return
.end method
