; safe: ok
; hotspot: ok
; why: HotSpot 25 ignores what follows a count of zero
.bytecode 52.0
.class public FrameCountZero
.super java/lang/Object

.method static m()V
    .limit stack 4
    .limit locals 4
    return
    .attribute StackMapTable bytes 0000 ffff
.end method
