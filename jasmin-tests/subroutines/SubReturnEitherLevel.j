; safe: ok hotspot-refuses at 15
; hotspot: rejected subroutine-rule at 15
; why: the inner subroutine returns one level or two, depending on the argument
; prints: 0 101
.class public SubReturnEitherLevel
.super java/lang/Object

.method public static m(I)V
    .limit stack 1
    .limit locals 3
    jsr Outer
    iload_0
    invokestatic SubReturnEitherLevel/print(I)V
    return
Outer:
    astore_1
    jsr Inner
    iinc 0 100
    ret 1
Inner:
    astore_2
    iload_0
    ifeq Skip
    ret 2
Skip:
    ret 1
.end method

.method public static main([Ljava/lang/String;)V
    .limit stack 1
    .limit locals 1
    iconst_0
    invokestatic SubReturnEitherLevel/m(I)V
    iconst_1
    invokestatic SubReturnEitherLevel/m(I)V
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
