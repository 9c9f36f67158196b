; safe: rejected local-type at 5
; hotspot: rejected subroutine-rule at 18
; why: SubReuseAddress with local 2 turned into a float before the address is reused
.class public SubReuseAddressWrongType
.super java/lang/Object

.method public static m(I)V
    .limit stack 8
    .limit locals 3
    iconst_1
    istore_2
    jsr S
    iload_2
    invokestatic SubReuseAddressWrongType/print(I)V
    iload_0
    ifle Done
    iinc 0 -1
    fconst_0
    fstore_2
    ret 1
Done:
    return
S:
    astore_1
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
