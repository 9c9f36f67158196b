; safe: rejected stack-overflow at 1
; hotspot: rejected stack-overflow at 1
; why: a handler needs room for the exception
.bytecode 49.0
.class public HandlerNoStack
.super java/lang/Object

.method static m()V
    .limit stack 0
    .limit locals 4
    return
A:
    return
B:
    .catch all from A to B using A
.end method
