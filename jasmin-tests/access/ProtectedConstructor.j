; safe: rejected protected-access at 3
; hotspot: rejected protected-access at 3
; why: a protected constructor of another package serves only super()
.bytecode 52.0
.class public ProtectedConstructor
.super java/util/AbstractList

.method static m()V
    .limit stack 4
    .limit locals 4
    new java/util/AbstractList
    invokespecial java/util/AbstractList/<init>()V
    return
.end method
