; safe: ok hotspot-refuses at 18
; hotspot: rejected subroutine-rule at 18
; why: two pieces of code resume each other by exchanging return addresses
; prints: 10 110 11 111
.class public SubCoroutines
.super java/lang/Object

.method public static m(I)V
    .limit stack 1
    .limit locals 3
    jsr Producer
    astore_1
    iload_0
    invokestatic SubCoroutines/print(I)V
    jsr Resume
    astore_1
    iload_0
    invokestatic SubCoroutines/print(I)V
    return
Resume:
    astore_2
    ret 1
Producer:
    astore_2
    iinc 0 10
    jsr Yield
    iinc 0 100
    jsr Yield
    return
Yield:
    ret 2
.end method

; HotSpot cannot link this class even with verification off. By the code, main prints: 10 110 11 111
.method public static main([Ljava/lang/String;)V
    .limit stack 1
    .limit locals 1
    iconst_0
    invokestatic SubCoroutines/m(I)V
    iconst_1
    invokestatic SubCoroutines/m(I)V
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
