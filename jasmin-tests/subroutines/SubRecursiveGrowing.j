; safe: rejected stack-overflow at 4
; hotspot: rejected subroutine-rule at 11
; why: recursion that keeps each return address on the stack overflows any max_stack
.class public SubRecursiveGrowing
.super java/lang/Object

.method public static m(I)V
    .limit stack 8
    .limit locals 2
    jsr S
    return
S:
    iload_0
    ifle Back
    iinc 0 -1
    jsr S
Back:
    astore_1
    ret 1
.end method
