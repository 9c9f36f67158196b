; safe: rejected bad-constant at 0
; hotspot: rejected bad-constant at 0
; why: new cannot make an array
.bytecode 52.0
.class public ConstantNewArray
.super java/lang/Object

.method static m()V
    .limit stack 4
    .limit locals 4
    new [I
    return
.end method
