; safe: ok assumed-class at 1
; hotspot: ok assumed-class at 1
; flags: --assume-missing
; why: --assume-missing takes the subtype on trust and says so
.bytecode 52.0
.class public MissingAssumed
.super java/lang/Object

.method static m(Lgone/A;)V
    .limit stack 4
    .limit locals 4
    aload_0
    athrow
.end method
