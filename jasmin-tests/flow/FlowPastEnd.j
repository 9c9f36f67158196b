; safe: rejected branch-target at 1
; hotspot: rejected branch-target at 1
; why: the jump leaves the code, though it is dead
.bytecode 49.0
.class public FlowPastEnd
.super java/lang/Object

.method static m()V
    .limit stack 4
    .limit locals 4
    return
    goto $+3
.end method
