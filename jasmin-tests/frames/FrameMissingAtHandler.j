; safe: rejected frame-missing at 0
; hotspot: rejected frame-missing at 0
; why: a handler needs a frame
.bytecode 52.0
.class public FrameMissingAtHandler
.super java/lang/Object

.method static m()V
    .limit stack 4
    .limit locals 4
A:
    nop
B:
    aconst_null
H:
    athrow
    .catch all from A to B using H
.end method
