; safe: ok
; hotspot: ok
; flags: --strict-interfaces
; why: the frame can only say Object, and inference still proves both
.bytecode 52.0
.class public StrictTwoInterfacesModern
.super java/lang/Object

.method static m(ILP;LQ;)V
    .limit stack 4
    .limit locals 4
    aload_1
    iload_0
    ifeq J
    pop
    aload_2
J:
    .frame same Object java/lang/Object
    dup
    invokeinterface A/a()V 1
    invokeinterface B/b()V 1
    return
.end method
.end class

.bytecode 52.0
.interface public abstract A
.super java/lang/Object
.end class

.bytecode 52.0
.interface public abstract B
.super java/lang/Object
.end class

.bytecode 52.0
.class public P
.super java/lang/Object
.implements A
.implements B
.end class

.bytecode 52.0
.class public Q
.super java/lang/Object
.implements A
.implements B
