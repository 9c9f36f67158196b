; safe: rejected bad-constant at 0
; hotspot: rejected bad-constant at 0
; why: ldc cannot load two slots
.bytecode 52.0
.class public ConstantLdcLong
.super java/lang/Object

.method static m()V
    .limit stack 4
    .limit locals 4
    ldc Long 5
    return
.end method
