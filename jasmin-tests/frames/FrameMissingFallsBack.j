; safe: ok
; hotspot: ok
; why: at version 50 a missing frame sends the class to the old verifier
.bytecode 50.0
.class public FrameMissingFallsBack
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
