; safe: rejected uninitialized-object at 2
; hotspot: rejected uninitialized-object at 2
; why: the type checker lets an uninitialized this be stored nowhere
.bytecode 52.0
.class public InitStoresThisModern
.super java/lang/Object
.field f Ljava/lang/Object;

.method public <init>()V
    .limit stack 2
    aload_0
    aload_0
    putfield InitStoresThisModern/f Ljava/lang/Object;
    aload_0
    invokespecial java/lang/Object/<init>()V
    return
.end method
