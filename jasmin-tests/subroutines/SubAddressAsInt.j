; safe: rejected operand-type at 9
; hotspot: rejected operand-type at 9
; why: SubAddressShuffled without the first swap, so iadd meets the return address
.class public SubAddressAsInt
.super java/lang/Object

.method public static m(I)V
    .limit stack 8
    .limit locals 3
    iload_0
    jsr S
    invokestatic SubAddressAsInt/print(I)V
    return
S:
    iconst_3
    iadd
    swap
    dup_x1
    pop
    swap
    dup
    astore_1
    astore_2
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
