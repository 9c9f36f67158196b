; safe: rejected branch-target at 0
; hotspot: rejected branch-target at 0
; why: the jump lands inside itself
.bytecode 49.0
.class public FlowIntoInstruction
.super java/lang/Object

.method static m()V
    .limit stack 4
    .limit locals 4
    goto $+1
    return
.end method
