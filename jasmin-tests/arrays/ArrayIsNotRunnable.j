; safe: rejected operand-type at 3
; hotspot: rejected operand-type at 3
; why: the type checker lets arrays fit no other interface
.bytecode 52.0
.class public ArrayIsNotRunnable
.super java/lang/Object

.method static m()V
    .limit stack 4
    .limit locals 4
    iconst_1
    newarray int
    putstatic X/r Ljava/lang/Runnable;
    return
.end method
