; safe: rejected bad-constant at 0
; hotspot: rejected bad-constant at 0
; why: ldc2_w cannot load one slot
.bytecode 52.0
.class public ConstantLdc2Int
.super java/lang/Object

.method static m()V
    .limit stack 4
    .limit locals 4
    ldc2_w Integer 5
    return
.end method
