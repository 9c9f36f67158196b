; safe: rejected bad-constant at 0
; hotspot: rejected bad-constant at 0
; why: the pool has no such entry
.bytecode 52.0
.class public ConstantOutOfRange
.super java/lang/Object

.method static m()V
    .limit stack 4
    .limit locals 4
    getstatic #999
    return
.end method
