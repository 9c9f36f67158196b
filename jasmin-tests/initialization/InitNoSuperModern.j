; safe: rejected missing-super-call at 0
; hotspot: rejected missing-super-call at 0
; why: the constructor calls no other
.bytecode 52.0
.class public InitNoSuperModern
.super java/lang/Object

.method public <init>(I)V
    .limit stack 4
    .limit locals 4
    return
.end method
