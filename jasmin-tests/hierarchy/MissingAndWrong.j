; safe: rejected stack-underflow at 4
; hotspot: rejected stack-underflow at 4
; why: a fault is a rejection whatever the missing class holds
.bytecode 52.0
.class public MissingAndWrong
.super java/lang/Object

.method static m(Lgone/A;)V
    .limit stack 4
    .limit locals 4
    aload_0
    putstatic X/t Ljava/lang/Throwable;
    pop
    return
.end method
