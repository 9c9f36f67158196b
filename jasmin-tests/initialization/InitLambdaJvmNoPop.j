; safe: rejected uninitialized-object at 12
; hotspot: rejected uninitialized-object at 12
; why: InitLambdaJvm without the pop, so the unconstructed object is used
.class public InitLambdaJvmNoPop
.super java/lang/Object

.method public static m(I)V
    .limit stack 8
    .limit locals 1
    new java/lang/StringBuffer
    dup
    new java/lang/StringBuffer
    swap
    invokespecial java/lang/StringBuffer/<init>()V
    iload_0
    invokevirtual java/lang/StringBuffer/append(I)Ljava/lang/StringBuffer;
    invokestatic InitLambdaJvmNoPop/print(Ljava/lang/Object;)V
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
