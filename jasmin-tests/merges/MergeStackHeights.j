; safe: rejected stack-merge at 5
; hotspot: rejected stack-merge at 5
; why: two paths reach an instruction with different stack heights
.class public MergeStackHeights
.super java/lang/Object

.method public static m(I)V
    .limit stack 8
    .limit locals 1
    iload_0
    ifeq Join
    iconst_1
Join:
    pop
    return
.end method
