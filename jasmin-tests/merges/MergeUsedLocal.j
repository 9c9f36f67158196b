; safe: rejected local-type at 14
; hotspot: rejected local-type at 14
; why: MergeUnusedLocal reading that local
.class public MergeUsedLocal
.super java/lang/Object

.method public static m(I)V
    .limit stack 8
    .limit locals 2
    iload_0
    ifeq Zero
    iconst_1
    istore_1
    iinc 0 10
    goto Join
Zero:
    fconst_1
    fstore_1
Join:
    iload_1
    invokestatic MergeUsedLocal/print(I)V
    return
.end method

.method static print(I)V
    .limit stack 2
    .limit locals 1
    getstatic java/lang/System/out Ljava/io/PrintStream;
    iload_0
    invokevirtual java/io/PrintStream/println(I)V
    return
.end method
