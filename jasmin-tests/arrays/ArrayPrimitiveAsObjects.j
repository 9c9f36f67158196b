; safe: rejected operand-type at 4
; hotspot: rejected operand-type at 4
; why: aaload on an int[]
.class public ArrayPrimitiveAsObjects
.super java/lang/Object

.method public static m(I)V
    .limit stack 8
    .limit locals 1
    iconst_1
    newarray int
    iconst_0
    aaload
    pop
    return
.end method
