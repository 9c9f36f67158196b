; safe: rejected operand-type at 13
; hotspot: rejected operand-type at 13
; why: int[] and float[] merge to Object
.bytecode 49.0
.class public ArrayLengthOfMerge
.super java/lang/Object

.method static m(I)V
    .limit stack 4
    .limit locals 4
    iconst_1
    newarray int
    iload_0
    ifeq A
    pop
    iconst_1
    newarray float
    nop
    nop
A:
    arraylength
    return
.end method
