; safe: rejected bad-constant at 1
; hotspot: rejected bad-constant at 1
; why: the type checker refuses a field of an array
.bytecode 52.0
.class public ConstantArrayField
.super java/lang/Object

.method static m()V
    .limit stack 4
    .limit locals 4
    aconst_null
    getfield [I/length I
    return
.end method
