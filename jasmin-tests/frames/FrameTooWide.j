; safe: rejected operand-type at 5
; hotspot: rejected operand-type at 5
; why: the frame forgets that the value is a String, which the code then needs
.bytecode 52.0
.class public FrameTooWide
.super java/lang/Object

.method static m()V
    .limit stack 4
    .limit locals 4
    ldc "s"
    goto A
A:
    .frame same Object java/lang/Object
    invokevirtual java/lang/String/length()I
    return
.end method
