; safe: rejected uninitialized-object at 3
; hotspot: rejected uninitialized-object at 3
; why: an uninitialized object is passed as an argument
.class public InitAsArgument
.super java/lang/Object

.method public static m(I)V
    .limit stack 8
    .limit locals 1
    new java/lang/StringBuffer
    invokestatic InitAsArgument/print(Ljava/lang/Object;)V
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
