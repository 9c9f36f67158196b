; safe: rejected frame-mismatch at 4
; hotspot: rejected frame-mismatch at 4
; why: the frame still says uninitializedThis after the constructor call
.bytecode 52.0
.class public InitFrameStillUninitialized
.super java/lang/Object

.method public <init>(I)V
    .limit stack 4
    .limit locals 4
    aload_0
    invokespecial java/lang/Object/<init>()V
    goto A
A:
    .frame same
    aconst_null
    athrow
.end method
