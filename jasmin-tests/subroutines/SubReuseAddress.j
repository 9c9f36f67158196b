; safe: ok hotspot-refuses at 19
; hotspot: rejected subroutine-rule at 19
; why: a return address is used again after its subroutine has returned, which makes a loop
; prints: 1 1 6 11
.class public SubReuseAddress
.super java/lang/Object

.method public static m(I)V
    .limit stack 1
    .limit locals 3
    iconst_1
    istore_2
    jsr S
    iload_2
    invokestatic SubReuseAddress/print(I)V
    iload_0
    ifle Done
    iinc 0 -1
    iinc 2 5
    ret 1
Done:
    return
S:
    astore_1
    ret 1
.end method

.method public static main([Ljava/lang/String;)V
    .limit stack 1
    .limit locals 1
    iconst_0
    invokestatic SubReuseAddress/m(I)V
    iconst_2
    invokestatic SubReuseAddress/m(I)V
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
