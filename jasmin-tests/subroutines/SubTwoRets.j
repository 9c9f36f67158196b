; safe: ok hotspot-refuses at 20
; hotspot: rejected subroutine-rule at 20
; why: one subroutine has two ret instructions
; prints: 7 5
.class public SubTwoRets
.super java/lang/Object

.method public static m(I)V
    .limit stack 1
    .limit locals 3
    jsr S
    iload_2
    invokestatic SubTwoRets/print(I)V
    return
S:
    astore_1
    iload_0
    ifeq Zero
    iconst_5
    istore_2
    ret 1
Zero:
    bipush 7
    istore_2
    ret 1
.end method

.method public static main([Ljava/lang/String;)V
    .limit stack 1
    .limit locals 1
    iconst_0
    invokestatic SubTwoRets/m(I)V
    iconst_1
    invokestatic SubTwoRets/m(I)V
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
