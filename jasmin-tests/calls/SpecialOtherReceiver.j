; safe: rejected operand-type at 18
; hotspot: rejected operand-type at 18
; why: SpecialSuper with a String receiver
.class public SpecialOtherReceiver
.super java/lang/Object

.method public static m(I)V
    .limit stack 8
    .limit locals 1
    ldc "s"
    dup
    iload_0
    ifeq Other
    goto Call
Other:
    pop
    new SpecialOtherReceiver
    dup
    invokespecial SpecialOtherReceiver/<init>()V
Call:
    invokespecial java/lang/Object/equals(Ljava/lang/Object;)Z
    invokestatic SpecialOtherReceiver/print(I)V
    return
.end method

.method public <init>()V
    .limit stack 1
    .limit locals 1
    aload_0
    invokespecial java/lang/Object/<init>()V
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
