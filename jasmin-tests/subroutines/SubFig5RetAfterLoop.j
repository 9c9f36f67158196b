; safe: rejected return-address at 25
; hotspot: rejected return-address at 25
; why: SubFig5 ending in ret: the address is unset when the loop body never ran
.class public SubFig5RetAfterLoop
.super java/lang/Object

.method public static m(Z)V
    .limit stack 8
    .limit locals 2
    goto Test
Body:
    iconst_0
    istore_0
    jsr S
    goto Test
S:
    astore_1
    iload_0
    ifeq Back
    goto Test
Back:
    ret 1
Test:
    iload_0
    ifne Body
    ret 1
.end method
