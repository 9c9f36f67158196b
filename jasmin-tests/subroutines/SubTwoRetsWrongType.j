; safe: rejected local-type at 3
; hotspot: rejected subroutine-rule at 19
; why: SubTwoRets with one ret leaving a float where the caller reads an int
.class public SubTwoRetsWrongType
.super java/lang/Object

.method public static m(I)V
    .limit stack 8
    .limit locals 3
    jsr S
    iload_2
    invokestatic SubTwoRetsWrongType/print(I)V
    return
S:
    astore_1
    iload_0
    ifeq Zero
    iconst_5
    istore_2
    ret 1
Zero:
    fconst_1
    fstore_2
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
