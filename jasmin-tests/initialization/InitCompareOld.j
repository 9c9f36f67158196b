; safe: rejected uninitialized-object at 4
; hotspot: rejected uninitialized-object at 4
; why: the old verifier does not compare uninitialized objects
.bytecode 49.0
.class public InitCompareOld
.super java/lang/Object

.method static m()V
    .limit stack 4
    .limit locals 4
    new java/lang/Object
    dup
    if_acmpeq A
A:
    return
.end method
