; safe: rejected bad-call at 3
; hotspot: rejected bad-call at 3
; why: only invokespecial calls a constructor
.bytecode 52.0
.class public CallConstructorVirtually
.super java/lang/Object

.method static m()V
    .limit stack 4
    .limit locals 4
    new java/lang/Object
    invokevirtual java/lang/Object/<init>()V
    return
.end method
