; safe: rejected stack-overflow at 2
; hotspot: rejected stack-overflow at 2
; why: StackExactLimit with max_stack 3
.class public StackOverLimit
.super java/lang/Object

.method public static m(I)V
    .limit stack 3
    .limit locals 1
    iload_0
    i2l
    lconst_1
    ladd
    invokestatic StackOverLimit/print(J)V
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
