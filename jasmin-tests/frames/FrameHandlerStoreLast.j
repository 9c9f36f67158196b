; safe: ok
; hotspot: ok
; why: the handlers of a store see only the locals from before it
.bytecode 52.0
.class public FrameHandlerStoreLast
.super java/lang/Object

.method static m()V
    .limit stack 4
    .limit locals 4
    iconst_0
    istore_0
A:
    fconst_0
    fstore_0
B:
    return
H:
    .frame full locals Integer stack Object java/lang/Throwable
    athrow
    .catch all from A to B using H
.end method
