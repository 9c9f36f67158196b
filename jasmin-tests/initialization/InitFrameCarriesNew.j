; safe: ok
; hotspot: ok
; why: an uninitialized object crosses a frame
.bytecode 52.0
.class public InitFrameCarriesNew
.super java/lang/Object

.method static m(I)V
    .limit stack 4
    .limit locals 4
N:
    new java/lang/Object
    dup
    iload_0
    ifeq A
A:
    .frame full locals Integer stack Uninitialized N Uninitialized N
    invokespecial java/lang/Object/<init>()V
    invokevirtual java/lang/Object/hashCode()I
    return
.end method
