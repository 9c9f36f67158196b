; safe: rejected bad-constant at 0
; hotspot: rejected bad-constant at 0
; why: new needs a Class
.bytecode 52.0
.class public ConstantNewString
.super java/lang/Object

.method static m()V
    .limit stack 4
    .limit locals 4
    new String "x"
    return
.end method
