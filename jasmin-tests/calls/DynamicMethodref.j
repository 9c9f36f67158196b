; safe: rejected bad-constant at 0
; hotspot: rejected bad-constant at 0
; why: invokedynamic needs a call site
.bytecode 52.0
.class public DynamicMethodref
.super java/lang/Object

.method static m()V
    .limit stack 4
    .limit locals 4
    .bytes ba Methodref X/m()V 0000
    return
.end method
