; safe: ok
; hotspot: ok
; why: arrays are Cloneable and Serializable, and String[] fits any array of an interface
.bytecode 52.0
.class public ArrayIsSerializable
.super java/lang/Object

.method static m()V
    .limit stack 4
    .limit locals 4
    iconst_1
    anewarray java/lang/String
    dup
    putstatic X/c Ljava/lang/Cloneable;
    dup
    putstatic X/s Ljava/io/Serializable;
    putstatic X/r [Ljava/lang/Runnable;
    return
.end method
