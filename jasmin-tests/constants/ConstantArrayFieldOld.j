; safe: ok
; hotspot: ok
; why: the old verifier leaves a field of an array to resolution
.bytecode 49.0
.class public ConstantArrayFieldOld
.super java/lang/Object

.method static m()V
    .limit stack 4
    .limit locals 4
    aconst_null
    getfield [I/length I
    return
.end method
