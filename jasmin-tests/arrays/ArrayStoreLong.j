; safe: rejected operand-type at 6
; hotspot: rejected operand-type at 6
; why: aastore is given a long
.bytecode 52.0
.class public ArrayStoreLong
.super java/lang/Object

.method static m()V
    .limit stack 4
    .limit locals 4
    iconst_1
    anewarray java/lang/Object
    iconst_0
    lconst_0
    aastore
    return
.end method
