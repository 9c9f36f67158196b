; safe: ok
; hotspot: ok
; why: both verifiers allow ifnull on an uninitialized object
.bytecode 49.0
.class public InitIfnull
.super java/lang/Object

.method static m()V
    .limit stack 4
    .limit locals 4
    new java/lang/Object
    ifnull A
A:
    return
.end method
