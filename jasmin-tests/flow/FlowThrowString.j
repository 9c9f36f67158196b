; safe: rejected operand-type at 2
; hotspot: rejected operand-type at 2
; why: only a Throwable can be thrown
.bytecode 52.0
.class public FlowThrowString
.super java/lang/Object

.method static m()V
    .limit stack 4
    .limit locals 4
    ldc "s"
    athrow
.end method
