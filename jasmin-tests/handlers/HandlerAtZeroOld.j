; safe: rejected handler-range at 0
; hotspot: rejected handler-range at 0
; why: the old verifier refuses a handler at offset 0
.bytecode 49.0
.class public HandlerAtZeroOld
.super java/lang/Object

.method static m()V
    .limit stack 4
    .limit locals 4
A:
    return
B:
    return
C:
    .catch all from B to C using A
.end method
