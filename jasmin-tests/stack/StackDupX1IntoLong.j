; safe: rejected stack-split at 4
; hotspot: rejected stack-split at 4
; why: dup_x1 would put an int between the halves of a long
.class public StackDupX1IntoLong
.super java/lang/Object

.method public static m(I)V
    .limit stack 8
    .limit locals 1
    ldc2_w 7
    iload_0
    dup_x1
    invokestatic StackDupX1IntoLong/print(I)V
    dup2_x1
    invokestatic StackDupX1IntoLong/print(J)V
    invokestatic StackDupX1IntoLong/print(I)V
    invokestatic StackDupX1IntoLong/print(J)V
    return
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
