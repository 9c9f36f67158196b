; safe: ok
; hotspot: ok
; why: at version 50 jsr sends the class to the old verifier
.bytecode 50.0
.class public FlowJsrFallsBack
.super java/lang/Object

.method static m()V
    .limit stack 4
    .limit locals 4
    jsr S
    return
S:
    astore_0
    ret 0
.end method
