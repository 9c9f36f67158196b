; safe: rejected frame-mismatch at 2
; hotspot: rejected frame-mismatch at 2
; why: a String is not a Number
.bytecode 52.0
.class public FrameStackSupertype
.super java/lang/Object

.method static m()V
    .limit stack 4
    .limit locals 4
    ldc "s"
    goto A
A:
    .frame same Object java/lang/Number
    return
.end method
