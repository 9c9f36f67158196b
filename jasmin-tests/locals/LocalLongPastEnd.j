; safe: rejected local-index at 4
; hotspot: rejected local-index at 4
; why: LocalLongOverlap with the second half of a long beyond max_locals
.class public LocalLongPastEnd
.super java/lang/Object

.method public static m(I)V
    .limit stack 8
    .limit locals 3
    lconst_1
    lstore_1
    iload_0
    i2l
    lstore_2
    lload_2
    invokestatic LocalLongPastEnd/print(J)V
    return
.end method

.method static print(J)V
    .limit stack 3
    .limit locals 2
    getstatic java/lang/System/out Ljava/io/PrintStream;
    lload_0
    invokevirtual java/io/PrintStream/println(J)V
    return
.end method
