; safe: ok
; hotspot: ok
; why: the old verifier takes an array of primitives for an Object
.bytecode 49.0
.class public ArrayIsRunnableOld
.super java/lang/Object

.method static m()V
    .limit stack 4
    .limit locals 4
    iconst_1
    newarray int
    putstatic X/r Ljava/lang/Runnable;
    return
.end method
