; safe: rejected bad-stack-map in m
; hotspot: rejected bad-stack-map in m
; why: a frame names a Utf8 as a class
.bytecode 50.0
.class public FrameBadClassIndex
.super java/lang/Object

.method static m()V
    .limit stack 4
    .limit locals 4
    return
    .attribute StackMapTable bytes 0001 4007 Utf8 x
.end method
