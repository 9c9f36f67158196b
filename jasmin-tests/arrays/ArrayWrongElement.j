; safe: rejected operand-type at 4
; hotspot: rejected operand-type at 4
; why: caload needs an array of char
.bytecode 52.0
.class public ArrayWrongElement
.super java/lang/Object

.method static m()V
    .limit stack 4
    .limit locals 4
    iconst_1
    newarray short
    iconst_0
    caload
    return
.end method
