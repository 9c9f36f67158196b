; safe: rejected local-type at 12
; hotspot: rejected local-type at 12
; why: SubFig1 without the int store, so iload meets the float
.class public SubFig1WrongType
.super java/lang/Object

.method public static m()I
    .limit stack 8
    .limit locals 2
    iconst_0
    i2f
    iconst_0
    i2f
    fdiv
    fstore_0
    jsr S
    jsr S
    iload_0
    iconst_1
    iadd
    ireturn
S:
    astore_1
    ret 1
.end method
