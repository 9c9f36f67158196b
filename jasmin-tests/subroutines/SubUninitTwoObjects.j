; safe: rejected local-type at 14
; hotspot: rejected local-type at 3
; why: two objects come from one new in a subroutine; only the second is constructed and the first is used
.class public SubUninitTwoObjects
.super java/lang/Object

.method public static m(I)V
    .limit stack 8
    .limit locals 4
    jsr S
    aload_1
    astore_3
    jsr S
    aload_1
    ldc "b"
    invokespecial java/lang/StringBuffer/<init>(Ljava/lang/String;)V
    aload_3
    invokestatic SubUninitTwoObjects/print(Ljava/lang/Object;)V
    aload_1
    invokestatic SubUninitTwoObjects/print(Ljava/lang/Object;)V
    iload_0
    invokestatic SubUninitTwoObjects/print(I)V
    return
S:
    astore_2
    new java/lang/StringBuffer
    astore_1
    iinc 0 1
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
