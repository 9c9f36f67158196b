; safe: rejected operand-type at 1
; hotspot: rejected operand-type at 1
; why: a switch needs an int
.bytecode 52.0
.class public SwitchOnFloat
.super java/lang/Object

.method static m()V
    .limit stack 4
    .limit locals 4
    fconst_0
    tableswitch 0
    A
    default : A
A:
    .frame same
    return
.end method
