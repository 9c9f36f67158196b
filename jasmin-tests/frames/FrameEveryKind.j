; safe: ok
; hotspot: ok
; why: each compact form of frame, with a long among the locals
.bytecode 52.0
.class public FrameEveryKind
.super java/lang/Object

.method static m(I)V
    .limit stack 4
    .limit locals 4
    iload_0
    ifeq A
A:
    .frame same
    lconst_0
    lstore_1
    fconst_0
    fstore_3
    goto B
B:
    .frame append Long Float
    iload_0
    goto C
C:
    .frame same Integer
    ifeq D
D:
    .frame chop 2
    aconst_null
    lconst_1
    goto E
E:
    .frame full locals Integer stack Object java/lang/String Long
    pop2
    pop
    return
.end method
