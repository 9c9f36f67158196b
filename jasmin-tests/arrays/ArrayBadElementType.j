; safe: rejected bad-operand at 1
; hotspot: rejected bad-operand at 1
; why: newarray has no element type 3
.bytecode 52.0
.class public ArrayBadElementType
.super java/lang/Object

.method static m()V
    .limit stack 4
    .limit locals 4
    iconst_1
    newarray 3
    return
.end method
