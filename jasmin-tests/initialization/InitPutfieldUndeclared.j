; safe: rejected uninitialized-object at 2
; hotspot: rejected uninitialized-object at 2
; why: only a field that the class declares may be set before super()
.bytecode 52.0
.class public InitPutfieldUndeclared
.super java/lang/Object

.method public <init>(I)V
    .limit stack 4
    .limit locals 4
    aload_0
    iload_1
    putfield InitPutfieldUndeclared/f I
    aload_0
    invokespecial java/lang/Object/<init>()V
    return
.end method
