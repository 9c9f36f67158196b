; safe: rejected frame-mismatch at 4
; hotspot: rejected frame-mismatch at 4
; why: the handler declares a local that the range overwrites
.bytecode 52.0
.class public FrameHandlerLocal
.super java/lang/Object

.method static m()V
    .limit stack 4
    .limit locals 4
    iconst_0
    istore_0
A:
    fconst_0
    fstore_0
    nop
B:
    return
H:
    .frame full locals Integer stack Object java/lang/Throwable
    athrow
    .catch all from A to B using H
.end method
