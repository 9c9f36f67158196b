; safe: rejected missing-super-call at 8
; hotspot: rejected missing-super-call at 8
; why: a constructor overwrites the uninitialized this, constructs another object and returns
.class public InitCtorDropsThis
.super java/lang/Object

.method public <init>(I)V
    .limit stack 8
    .limit locals 2
    new java/lang/Object
    astore_0
    aload_0
    invokespecial java/lang/Object/<init>()V
    return
.end method
