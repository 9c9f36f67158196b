; safe: ok
; hotspot: ok
; why: the type checker allows monitorenter and if_acmpeq on an uninitialized object
.bytecode 52.0
.class public InitMonitorModern
.super java/lang/Object

.method static m()V
    .limit stack 4
    .limit locals 4
    new java/lang/Object
    dup
    monitorenter
    dup
    if_acmpeq A
A:
    .frame same
    return
.end method
