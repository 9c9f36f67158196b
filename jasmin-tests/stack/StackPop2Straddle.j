; safe: rejected stack-split at 2
; hotspot: rejected stack-split at 2
; why: pop2 takes an int and half of the long below it
.class public StackPop2Straddle
.super java/lang/Object

.method public static m(I)V
    .limit stack 8
    .limit locals 1
    lconst_1
    iload_0
    pop2
    return
.end method
