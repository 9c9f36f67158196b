; safe: rejected jsr-version at 1
; hotspot: rejected jsr-version at 1
; why: jsr is refused from version 51, even in dead code
.bytecode 51.0
.class public FlowJsrModern
.super java/lang/Object

.method static m()V
    .limit stack 4
    .limit locals 4
A:
    return
    .frame same
    jsr A
.end method
