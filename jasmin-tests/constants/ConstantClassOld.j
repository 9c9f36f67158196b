; safe: rejected bad-constant at 0
; hotspot: rejected bad-constant at 0
; why: ldc takes a class only from version 49
.bytecode 48.0
.class public ConstantClassOld
.super java/lang/Object

.method static m()V
    .limit stack 4
    .limit locals 4
    ldc Class X
    return
.end method
