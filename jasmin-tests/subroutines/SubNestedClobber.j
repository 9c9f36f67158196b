; safe: rejected return-address at 38
; hotspot: rejected return-address at 38
; why: SubNested with the innermost subroutine storing an int over the outermost return address
.class public SubNestedClobber
.super java/lang/Object

.method public static m(I)V
    .limit stack 8
    .limit locals 5
    iconst_5
    istore 4
    jsr A
    iload 4
    invokestatic SubNestedClobber/print(I)V
    ldc "s"
    astore 4
    jsr A
    aload 4
    invokestatic SubNestedClobber/print(Ljava/lang/Object;)V
    iload_0
    invokestatic SubNestedClobber/print(I)V
    return
A:
    astore_1
    jsr B
    iinc 0 100
    jsr B
    ret 1
B:
    astore_2
    jsr D
    iinc 0 10
    jsr D
    ret 2
D:
    astore_3
    iconst_0
    istore_1
    ret 3
.end method

.method static print(I)V
    .limit stack 2
    .limit locals 1
    getstatic java/lang/System/out Ljava/io/PrintStream;
    iload_0
    invokevirtual java/io/PrintStream/println(I)V
    return
.end method

.method static print(Ljava/lang/Object;)V
    .limit stack 2
    .limit locals 1
    getstatic java/lang/System/out Ljava/io/PrintStream;
    aload_0
    invokevirtual java/io/PrintStream/println(Ljava/lang/Object;)V
    return
.end method
