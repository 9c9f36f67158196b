; safe: rejected operand-type at 12
; hotspot: rejected operand-type at 12
; why: InitAliases with a second constructor call through another copy
.class public InitTwice
.super java/lang/Object

.method public static m(I)V
    .limit stack 8
    .limit locals 3
    new java/lang/StringBuffer
    dup
    astore_1
    dup
    astore_2
    aload_1
    invokespecial java/lang/StringBuffer/<init>()V
    aload_2
    invokespecial java/lang/StringBuffer/<init>()V
    iload_0
    invokevirtual java/lang/StringBuffer/append(I)Ljava/lang/StringBuffer;
    pop
    aload_2
    invokestatic InitTwice/print(Ljava/lang/Object;)V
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
