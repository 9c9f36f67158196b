; safe: rejected local-range in m
; hotspot: rejected local-range in m
; why: the type checker wants debug ranges on instruction boundaries
.bytecode 52.0
.class public FrameLocalRangeSplit
.super java/lang/Object

.method static m()V
    .limit stack 4
    .limit locals 4
    sipush 1
    return
    .var 0 is x I from 1 to 3
.end method
