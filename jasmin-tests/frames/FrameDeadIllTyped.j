; safe: rejected stack-underflow at 1
; hotspot: rejected stack-underflow at 1
; why: the type checker types dead code
.bytecode 52.0
.class public FrameDeadIllTyped
.super java/lang/Object

.method static m()V
    .limit stack 4
    .limit locals 4
    return
    .frame same
    iadd
    return
.end method
