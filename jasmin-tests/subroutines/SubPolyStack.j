; safe: ok hotspot-refuses at 21
; hotspot: rejected stack-merge at 21
; why: an untouched stack slot is an int at one call and a String at the other
; prints: 0 23 1 24
.class public SubPolyStack
.super java/lang/Object

.method public static m(I)V
    .limit stack 2
    .limit locals 2
    iload_0
    jsr S
    invokestatic SubPolyStack/print(I)V
    ldc "abc"
    jsr S
    invokevirtual java/lang/String/length()I
    iload_0
    iadd
    invokestatic SubPolyStack/print(I)V
    return
S:
    astore_1
    iinc 0 10
    ret 1
.end method

; HotSpot cannot link this class even with verification off. By the code, main prints: 0 23 1 24
.method public static main([Ljava/lang/String;)V
    .limit stack 1
    .limit locals 1
    iconst_0
    invokestatic SubPolyStack/m(I)V
    iconst_1
    invokestatic SubPolyStack/m(I)V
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
