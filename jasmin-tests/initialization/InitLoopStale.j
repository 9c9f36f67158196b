; safe: rejected local-type at 22
; hotspot: rejected local-type at 22
; why: the previous iteration's unconstructed object is used after this iteration's is constructed
.class public InitLoopStale
.super java/lang/Object

.method public static m(I)V
    .limit stack 8
    .limit locals 3
    aconst_null
    astore_1
Loop:
    new java/lang/StringBuffer
    astore_2
    iload_0
    ifeq Build
    aload_2
    astore_1
    iinc 0 -1
    goto Loop
Build:
    aload_2
    invokespecial java/lang/StringBuffer/<init>()V
    aload_1
    invokestatic InitLoopStale/print(Ljava/lang/Object;)V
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
