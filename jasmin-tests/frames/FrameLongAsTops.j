; safe: ok
; hotspot: ok
; why: a frame may view a stacked long as two tops
.bytecode 52.0
.class public FrameLongAsTops
.super java/lang/Object

.method static m()V
    .limit stack 4
    .limit locals 4
    lconst_0
    goto A
A:
    .frame full stack Top Top
    return
.end method
