; safe: ok
; hotspot: ok
; why: an old class may have any StackMapTable
.bytecode 49.0
.class public FrameIgnoredBefore50
.super java/lang/Object

.method static m()V
    .limit stack 4
    .limit locals 4
    return
    .attribute StackMapTable bytes 0001 ff00
.end method
