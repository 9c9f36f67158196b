; safe: rejected wrong-constructor at 4
; hotspot: rejected wrong-constructor at 4
; why: one class is allocated and another's constructor is called
.bytecode 52.0
.class public InitOtherClassConstructor
.super java/lang/Object

.method static m()V
    .limit stack 4
    .limit locals 4
    new java/lang/String
    dup
    invokespecial java/lang/Object/<init>()V
    return
.end method
