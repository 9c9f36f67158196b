; safe: ok hotspot-refuses at 26
; hotspot: rejected return-address at 26
; why: two subroutines end in the same ret instruction
; prints: 10 110 11 111
.class public SubSharedRet
.super java/lang/Object

.method public static m(I)V
    .limit stack 1
    .limit locals 2
    jsr A
    iload_0
    invokestatic SubSharedRet/print(I)V
    jsr B
    iload_0
    invokestatic SubSharedRet/print(I)V
    return
A:
    astore_1
    iinc 0 10
    goto Back
B:
    astore_1
    iinc 0 100
Back:
    ret 1
.end method

; HotSpot cannot link this class even with verification off. By the code, main prints: 10 110 11 111
.method public static main([Ljava/lang/String;)V
    .limit stack 1
    .limit locals 1
    iconst_0
    invokestatic SubSharedRet/m(I)V
    iconst_1
    invokestatic SubSharedRet/m(I)V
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
