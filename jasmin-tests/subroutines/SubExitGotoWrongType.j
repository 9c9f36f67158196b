; safe: rejected local-type at 19
; hotspot: rejected local-type at 19
; why: SubExitGoto with the shared code loading a local that is an int for the first caller
.class public SubExitGotoWrongType
.super java/lang/Object

.method public static m(I)V
    .limit stack 8
    .limit locals 3
    iconst_5
    istore_1
    jsr S
    iload_1
    invokestatic SubExitGotoWrongType/print(I)V
    ldc "s"
    astore_1
    jsr S
    aload_1
    invokestatic SubExitGotoWrongType/print(Ljava/lang/Object;)V
Out:
    aload_1
    invokestatic SubExitGotoWrongType/print(Ljava/lang/Object;)V
    return
S:
    astore_2
    iinc 0 -1
    iload_0
    iflt Out
    ret 2
.end method

.method static print(I)V
    .limit stack 2
    .limit locals 1
    getstatic java/lang/System/out Ljava/io/PrintStream;
    iload_0
    invokevirtual java/io/PrintStream/println(I)V
    return
.end method

.method static print(Ljava/lang/Object;)V
    .limit stack 2
    .limit locals 1
    getstatic java/lang/System/out Ljava/io/PrintStream;
    aload_0
    invokevirtual java/io/PrintStream/println(Ljava/lang/Object;)V
    return
.end method
