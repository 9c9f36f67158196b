; safe: rejected operand-type at 3
; hotspot: rejected operand-type at 3
; why: byte[] does not fit boolean[]
.bytecode 52.0
.class public ArrayBytesAreNotBooleans
.super java/lang/Object

.method static m()V
    .limit stack 4
    .limit locals 4
    iconst_1
    newarray byte
    putstatic X/f [Z
    return
.end method
