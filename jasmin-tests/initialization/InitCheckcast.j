; safe: rejected uninitialized-object at 3
; hotspot: rejected uninitialized-object at 3
; why: checkcast needs a constructed object
.bytecode 52.0
.class public InitCheckcast
.super java/lang/Object

.method static m()V
    .limit stack 4
    .limit locals 4
    new java/lang/Object
    checkcast java/lang/Object
    return
.end method
