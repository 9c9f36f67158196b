; safe: rejected stack-split at 2
; hotspot: rejected stack-split at 2
; why: two dups in place of dup2 on a long
.class public StackDupLong
.super java/lang/Object

.method public static m(I)V
    .limit stack 8
    .limit locals 1
    iload_0
    i2l
    dup
    dup
    dup2
    pop2
    ladd
    invokestatic StackDupLong/print(J)V
    iload_0
    iconst_5
    dup2
    dup2
    pop2
    isub
    invokestatic StackDupLong/print(I)V
    iadd
    invokestatic StackDupLong/print(I)V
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
