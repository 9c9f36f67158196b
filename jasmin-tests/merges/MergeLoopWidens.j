; safe: rejected operand-type at 4
; hotspot: rejected operand-type at 4
; why: a backward branch widens a String local after the loop head has used it
.class public MergeLoopWidens
.super java/lang/Object

.method public static m(I)V
    .limit stack 8
    .limit locals 2
    ldc "s"
    astore_1
Loop:
    aload_1
    invokevirtual java/lang/String/length()I
    invokestatic MergeLoopWidens/print(I)V
    iload_0
    invokestatic java/lang/Integer/valueOf(I)Ljava/lang/Integer;
    astore_1
    iload_0
    ifne Loop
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
