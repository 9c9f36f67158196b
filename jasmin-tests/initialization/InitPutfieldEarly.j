; safe: ok
; hotspot: ok
; why: a field of the class itself may be set before super()
.bytecode 52.0
.class public InitPutfieldEarly
.super java/lang/Object

.field f I

.method public <init>(I)V
    .limit stack 4
    .limit locals 4
    aload_0
    iload_1
    putfield InitPutfieldEarly/f I
    aload_0
    invokespecial java/lang/Object/<init>()V
    return
.end method
