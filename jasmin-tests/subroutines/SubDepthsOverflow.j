; safe: rejected stack-overflow at 5
; hotspot: rejected stack-overflow at 5
; why: SubDepths with max_stack too small for the return address at the deeper call
.class public SubDepthsOverflow
.super java/lang/Object

.method public static m(I)V
    .limit stack 2
    .limit locals 2
    jsr S
    iload_0
    iconst_3
    jsr S
    imul
    iload_0
    iadd
    invokestatic SubDepthsOverflow/print(I)V
    return
S:
    astore_1
    iinc 0 1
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
