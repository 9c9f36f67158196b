; safe: ok hotspot-refuses at 15
; hotspot: rejected stack-merge at 15
; why: the two calls have different stack depths and the subroutine leaves the stack alone
; prints: 5 9
.class public SubDepths
.super java/lang/Object

.method public static m(I)V
    .limit stack 3
    .limit locals 2
    jsr S
    iload_0
    iconst_3
    jsr S
    imul
    iload_0
    iadd
    invokestatic SubDepths/print(I)V
    return
S:
    astore_1
    iinc 0 1
    ret 1
.end method

; HotSpot cannot link this class even with verification off. By the code, main prints: 5 9
.method public static main([Ljava/lang/String;)V
    .limit stack 1
    .limit locals 1
    iconst_0
    invokestatic SubDepths/m(I)V
    iconst_1
    invokestatic SubDepths/m(I)V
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
