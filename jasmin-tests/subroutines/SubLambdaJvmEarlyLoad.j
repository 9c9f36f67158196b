; safe: rejected local-type at 21
; hotspot: rejected local-type at 21
; why: SubLambdaJvm with the subroutine reading local 1, which is unset at the first call
.class public SubLambdaJvmEarlyLoad
.super java/lang/Object

.method public static m(I)V
    .limit stack 8
    .limit locals 3
    jsr S
    ldc "Hello"
    astore_1
L:
    jsr S
    aload_1
    invokestatic SubLambdaJvmEarlyLoad/print(Ljava/lang/Object;)V
    goto L
S:
    astore_2
    iload_0
    ifeq R
    aload_1
    invokestatic SubLambdaJvmEarlyLoad/print(Ljava/lang/Object;)V
    iinc 0 -1
    ret 2
R:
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
