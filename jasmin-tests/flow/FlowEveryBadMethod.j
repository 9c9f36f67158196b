; safe: rejected stack-underflow in m at 0, local-index in n at 0
; hotspot: rejected stack-underflow in m at 0, local-index in n at 0
; why: every bad method is reported
.bytecode 52.0
.class public FlowEveryBadMethod
.super java/lang/Object

.method static m()V
    .limit stack 4
    .limit locals 4
    pop
    return
.end method

.method static n()V
    .limit stack 4
    .limit locals 4
    iload 9
    return
.end method
