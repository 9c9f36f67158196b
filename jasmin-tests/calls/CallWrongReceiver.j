; safe: rejected operand-type at 2
; hotspot: rejected operand-type at 2
; why: a String is not a Number
.bytecode 52.0
.class public CallWrongReceiver
.super java/lang/Object

.method static m()V
    .limit stack 4
    .limit locals 4
    ldc "s"
    invokevirtual java/lang/Number/intValue()I
    return
.end method
