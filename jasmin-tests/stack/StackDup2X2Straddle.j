; safe: rejected stack-split at 4
; hotspot: rejected stack-split at 4
; why: dup2_x2 would insert inside a long that lies under three one-slot values
.class public StackDup2X2Straddle
.super java/lang/Object

.method public static m(I)V
    .limit stack 8
    .limit locals 1
    lconst_1
    iload_0
    iconst_2
    iconst_3
    dup2_x2
    return
.end method
