; safe: rejected operand-type at 1
; hotspot: rejected operand-type at 1
; why: arraylength needs an array
.bytecode 52.0
.class public ArrayLengthOfInt
.super java/lang/Object

.method static m()V
    .limit stack 4
    .limit locals 4
    iconst_1
    arraylength
    return
.end method
