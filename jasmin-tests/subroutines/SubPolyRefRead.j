; safe: ok hotspot-refuses at 7
; hotspot: rejected operand-type at 7
; why: the subroutine only reads a local that is a String for one caller and an int[] for the other
; prints: 1 3 0 0 1 3 0 1
.class public SubPolyRefRead
.super java/lang/Object

.method public static m(I)V
    .limit stack 1
    .limit locals 3
    ldc "abc"
    astore_1
    jsr S
    aload_1
    invokevirtual java/lang/String/length()I
    invokestatic SubPolyRefRead/print(I)V
    iload_0
    newarray int
    astore_1
    jsr S
    aload_1
    arraylength
    invokestatic SubPolyRefRead/print(I)V
    return
S:
    astore_2
    aload_1
    instanceof java/lang/String
    invokestatic SubPolyRefRead/print(I)V
    ret 2
.end method

.method public static main([Ljava/lang/String;)V
    .limit stack 1
    .limit locals 1
    iconst_0
    invokestatic SubPolyRefRead/m(I)V
    iconst_1
    invokestatic SubPolyRefRead/m(I)V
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
