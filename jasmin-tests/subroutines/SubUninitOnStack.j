; safe: ok hotspot-refuses at 7
; hotspot: rejected operand-type at 7
; why: an uninitialized object waits on the stack while a subroutine picks the constructor argument
; prints: zero other
.class public SubUninitOnStack
.super java/lang/Object

.method public static m(I)V
    .limit stack 4
    .limit locals 2
    new java/lang/StringBuffer
    dup
    jsr S
    invokespecial java/lang/StringBuffer/<init>(Ljava/lang/String;)V
    invokestatic SubUninitOnStack/print(Ljava/lang/Object;)V
    return
S:
    astore_1
    ldc "zero"
    iload_0
    ifeq Back
    pop
    ldc "other"
Back:
    ret 1
.end method

.method public static main([Ljava/lang/String;)V
    .limit stack 1
    .limit locals 1
    iconst_0
    invokestatic SubUninitOnStack/m(I)V
    iconst_1
    invokestatic SubUninitOnStack/m(I)V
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
