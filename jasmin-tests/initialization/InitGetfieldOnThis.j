; safe: rejected uninitialized-object at 1
; hotspot: rejected uninitialized-object at 1
; why: a field is read before super()
.bytecode 52.0
.class public InitGetfieldOnThis
.super java/lang/Object

.field f I

.method public <init>(I)V
    .limit stack 4
    .limit locals 4
    aload_0
    getfield InitGetfieldOnThis/f I
    pop
    aload_0
    invokespecial java/lang/Object/<init>()V
    return
.end method
