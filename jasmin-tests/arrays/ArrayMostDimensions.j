; safe: ok
; hotspot: ok
; why: an array may have 255 dimensions
.bytecode 52.0
.class public ArrayMostDimensions
.super java/lang/Object

.method static m()V
    .limit stack 4
    .limit locals 4
    iconst_1
    anewarray [[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[I
    iconst_0
    aaload
    arraylength
    return
.end method
