; safe: rejected stack-split at 1
; hotspot: rejected stack-split at 1
; why: swap on the halves of a long
.class public StackSwapLong
.super java/lang/Object

.method public static m(I)V
    .limit stack 8
    .limit locals 1
    lconst_1
    swap
    pop2
    return
.end method
