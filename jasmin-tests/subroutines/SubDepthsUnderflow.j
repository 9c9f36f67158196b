; safe: rejected stack-underflow at 16
; hotspot: rejected stack-underflow at 16
; why: SubDepths with the subroutine touching a slot that only the deeper caller has
.class public SubDepthsUnderflow
.super java/lang/Object

.method public static m(I)V
    .limit stack 8
    .limit locals 2
    jsr S
    iload_0
    iconst_3
    jsr S
    imul
    iload_0
    iadd
    invokestatic SubDepthsUnderflow/print(I)V
    return
S:
    astore_1
    ineg
    ret 1
.end method

.method static print(I)V
    .limit stack 2
    .limit locals 1
    getstatic java/lang/System/out Ljava/io/PrintStream;
    iload_0
    invokevirtual java/io/PrintStream/println(I)V
    return
.end method
