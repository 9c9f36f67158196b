; safe: rejected uninitialized-object at 1
; hotspot: rejected uninitialized-object at 1
; why: InitCtorOwnField reading the field before super()
.class public InitCtorReadsField
.super java/lang/Object
.field f I

.method public <init>(I)V
    .limit stack 8
    .limit locals 2
    aload_0
    getfield InitCtorReadsField/f I
    pop
    aload_0
    invokespecial java/lang/Object/<init>()V
    return
.end method
