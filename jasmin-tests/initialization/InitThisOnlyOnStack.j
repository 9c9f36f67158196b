; safe: rejected frame-mismatch at 1
; hotspot: rejected frame-mismatch at 1
; why: a frame takes "this is uninitialized" from its locals alone
.bytecode 52.0
.class public InitThisOnlyOnStack
.super java/lang/Object

.method public <init>(I)V
    .limit stack 4
    .limit locals 4
    aload_0
    goto A
A:
    .frame full stack UninitializedThis
    invokespecial java/lang/Object/<init>()V
    return
.end method
