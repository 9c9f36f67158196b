; safe: ok
; hotspot: ok
; why: the old verifier merges String[] and String to Object, which fits any interface
.bytecode 49.0
.class public ArrayMergedIsRunnableOld
.super java/lang/Object

.method static m(I)V
    .limit stack 4
    .limit locals 4
    iconst_1
    anewarray java/lang/String
    iload_0
    ifeq A
    pop
    ldc "s"
A:
    putstatic X/r Ljava/lang/Runnable;
    return
.end method
