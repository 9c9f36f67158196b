; safe: rejected operand-type at 4
; hotspot: rejected operand-type at 4
; why: top cannot be popped
.bytecode 52.0
.class public FramePopTop
.super java/lang/Object

.method static m()V
    .limit stack 4
    .limit locals 4
    iconst_0
    goto A
A:
    .frame same Top
    pop
    return
.end method
