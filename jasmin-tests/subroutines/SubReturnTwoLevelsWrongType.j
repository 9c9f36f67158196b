; safe: rejected local-type at 5
; hotspot: rejected local-type at 5
; why: SubReturnTwoLevels with the inner subroutine leaving a float where the caller reads an int
.class public SubReturnTwoLevelsWrongType
.super java/lang/Object

.method public static m(I)V
    .limit stack 8
    .limit locals 4
    iconst_1
    istore_3
    jsr Outer
    iload_3
    invokestatic SubReturnTwoLevelsWrongType/print(I)V
    return
Outer:
    astore_1
    jsr Inner
    iconst_m1
    invokestatic SubReturnTwoLevelsWrongType/print(I)V
    return
Inner:
    astore_2
    iload_0
    bipush 7
    iadd
    i2f
    fstore_3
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
