; safe: rejected bad-operand at 2
; hotspot: rejected bad-operand at 2
; why: multianewarray asks for more dimensions than its type has
.class public ArrayMultiTooDeep
.super java/lang/Object

.method public static m(I)V
    .limit stack 8
    .limit locals 1
    iconst_2
    iload_0
    multianewarray [I 2
    arraylength
    invokestatic ArrayMultiTooDeep/print(I)V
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
