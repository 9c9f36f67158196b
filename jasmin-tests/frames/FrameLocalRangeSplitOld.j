; safe: ok
; hotspot: ok
; why: the old verifier does not look at debug ranges
.bytecode 49.0
.class public FrameLocalRangeSplitOld
.super java/lang/Object

.method static m()V
    .limit stack 4
    .limit locals 4
    sipush 1
    return
    .var 0 is x I from 1 to 3
.end method
