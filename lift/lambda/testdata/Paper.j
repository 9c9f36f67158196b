; The examples of League, Trifonov and Shao, and a few that they leave open.
.bytecode 49.0
.class public Paper
.super java/lang/Object
.field f I

.method static fig2(I)V
    .limit stack 3
    .limit locals 3
    .var 0 is i I
    .var 1 is p LPt;
    .var 2 is j I
    new IntPt
    dup
    iload_0
    invokespecial IntPt/<init>(I)V
    astore_1
    iconst_1
    istore_2
    goto C
B:
    new ColorPt
    dup
    iload_2
    invokespecial ColorPt/<init>(I)V
    astore_1
    iload_2
    iconst_2
    imul
    istore_2
C:
    iload_2
    iload_0
    if_icmplt B
    aload_1
    invokevirtual Pt/draw()V
    return
.end method

.method static subroutine(I)V
    .limit stack 1
    .limit locals 3
    jsr S
    ldc "Hello"
    astore_1
L:
    jsr S
    aload_1
    invokestatic Paper/println(Ljava/lang/String;)V
    goto L
S:
    astore_2
    iload_0
    ifeq R
    iinc 0 -1
    ret 2
R:
    return
.end method

.method static initialization()V
    .limit stack 3
    new Pt
    dup
    new Pt
    swap
    invokespecial Pt/<init>()V
    pop
    invokevirtual Pt/draw()V
    return
.end method

; new Pt(f ? x : y)
.method static aliases(ZII)LPt;
    .limit stack 3
    .limit locals 3
    new Pt
    dup
    iload_0
    ifeq Y
    iload_1
    goto Join
Y:
    iload_2
Join:
    invokespecial Pt/<init>(I)V
    areturn
.end method

.method static interfaces(ZLA;LB;)V
    .limit locals 4
    iload_0
    ifeq Else
    aload_1
    astore_3
    goto Join
Else:
    aload_2
    astore_3
Join:
    aload_3
    invokeinterface SA/saMeth()V 1
    aload_3
    invokeinterface SB/sbMeth()V 1
    return
.end method

; The handler reads local 1, which changes inside the try, and not local 2.
.method static handler([I)I
    .limit stack 2
    .limit locals 3
    iconst_0
    istore_1
Try:
    aload_0
    arraylength
    dup
    istore_1
    istore_2
    aload_0
    iload_2
    iaload
    ireturn
Handler:
    iload_1
    ireturn
    .catch java/lang/RuntimeException from Try to Handler using Handler
.end method

.method <init>(I)V
    .limit stack 2
    .limit locals 2
    aload_0
    iload_1
    putfield Paper/f I
    aload_0
    iload_1
    lookupswitch
        1: Super
        2: Super
        default: Fail
Super:
    invokespecial java/lang/Object/<init>()V
    return
Fail:
    aconst_null
    athrow
.end method

.method static guarded()V
    .limit locals 1
    new Pt
Try:
    invokespecial Pt/<init>()V
Handler:
    return
Caught:
    return
    .catch all from Try to Handler using Caught
.end method
.end class

.class public Pt
.super java/lang/Object
.end class

.class public IntPt
.super Pt
.end class

.class public ColorPt
.super Pt
.end class

.interface public abstract SA
.super java/lang/Object
.end class

.interface public abstract SB
.super java/lang/Object
.end class

.interface public abstract A
.super java/lang/Object
.implements SA
.implements SB
.end class

.interface public abstract B
.super java/lang/Object
.implements SA
.implements SB
.end class
