; safe: rejected bad-constant at 1
; hotspot: rejected bad-constant at 1
; why: anewarray would make 256 dimensions
.bytecode 52.0
.class public ArrayTooManyDimensions
.super java/lang/Object

.method static m()V
    .limit stack 4
    .limit locals 4
    iconst_1
    anewarray [[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[I
    return
.end method
