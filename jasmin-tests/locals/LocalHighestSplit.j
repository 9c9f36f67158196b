; safe: rejected local-type at 13
; hotspot: rejected local-type at 13
; why: half of a long in a high local is overwritten
.bytecode 49.0
.class public LocalHighestSplit
.super java/lang/Object

.method static m()V
    .limit stack 4
    .limit locals 65535
    lconst_0
    lstore 65533
    iconst_0
    istore 65534
    goto A
A:
    lload 65533
    return
.end method
