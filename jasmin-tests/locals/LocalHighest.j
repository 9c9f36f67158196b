; safe: ok
; hotspot: ok
; why: the last of 65535 locals, through inference
.bytecode 49.0
.class public LocalHighest
.super java/lang/Object

.method static m()V
    .limit stack 4
    .limit locals 65535
    lconst_0
    lstore 65533
    iconst_0
    istore 300
    goto A
A:
    lload 65533
    iinc 300 1000
    return
.end method
