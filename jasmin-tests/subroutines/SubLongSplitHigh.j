; safe: rejected local-type at 16
; hotspot: rejected local-type at 16
; why: SubLongKept with the subroutine storing an int into the second half of the long
.class public SubLongSplitHigh
.super java/lang/Object

.method public static m(I)V
    .limit stack 8
    .limit locals 4
    iload_0
    istore_2
    jsr S
    iload_2
    invokestatic SubLongSplitHigh/print(I)V
    ldc2_w 5000000000
    lstore_1
    jsr S
    lload_1
    iload_0
    i2l
    ladd
    invokestatic SubLongSplitHigh/print(J)V
    return
S:
    astore_3
    iconst_0
    istore_2
    ret 3
.end method

.method static print(I)V
    .limit stack 2
    .limit locals 1
    getstatic java/lang/System/out Ljava/io/PrintStream;
    iload_0
    invokevirtual java/io/PrintStream/println(I)V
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
