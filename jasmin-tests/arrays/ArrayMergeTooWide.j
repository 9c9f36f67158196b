; safe: rejected operand-type at 15
; hotspot: rejected operand-type at 15
; why: Integer[] and String[] merge to Object[], which is not a Number[]
.class public ArrayMergeTooWide
.super java/lang/Object

.method public static m(I)V
    .limit stack 8
    .limit locals 1
    iload_0
    ifeq Zero
    iconst_1
    anewarray java/lang/Integer
    goto Join
Zero:
    iconst_2
    anewarray java/lang/String
Join:
    invokestatic ArrayMergeTooWide/size([Ljava/lang/Number;)I
    invokestatic ArrayMergeTooWide/print(I)V
    return
.end method

.method static size([Ljava/lang/Number;)I
    .limit stack 1
    .limit locals 1
    aload_0
    arraylength
    ireturn
.end method

.method static print(I)V
    .limit stack 2
    .limit locals 1
    getstatic java/lang/System/out Ljava/io/PrintStream;
    iload_0
    invokevirtual java/io/PrintStream/println(I)V
    return
.end method
