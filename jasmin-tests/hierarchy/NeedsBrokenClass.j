; safe: rejected unloadable-class at 1
; hotspot: rejected unloadable-class at 1
; why: the subtype test loads a class that extends a final one
.bytecode 52.0
.class public NeedsBrokenClass
.super java/lang/Object

.method static m(LBroken;)V
    .limit stack 4
    .limit locals 4
    aload_0
    athrow
.end method
.end class

.bytecode 52.0
.class public final Base
.super java/lang/Error
.end class

.bytecode 52.0
.class public Broken
.super Base
