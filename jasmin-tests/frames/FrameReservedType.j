; safe: rejected bad-stack-map in m
; hotspot: rejected bad-stack-map in m
; why: a reserved frame type rules out the fallback of version 50
.bytecode 50.0
.class public FrameReservedType
.super java/lang/Object

.method static m()V
    .limit stack 4
    .limit locals 4
    return
    .attribute StackMapTable bytes 0001 800000
.end method
