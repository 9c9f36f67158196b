; safe: rejected interface-type at 13
; hotspot: rejected interface-type at 13
; flags: --strict-interfaces
; why: one of the merged classes does not implement B
.bytecode 49.0
.class public StrictNonImplementer
.super java/lang/Object

.method static m(ILP;LOnlyA;)V
    .limit stack 4
    .limit locals 4
    aload_1
    iload_0
    ifeq J
    pop
    aload_2
J:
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
.class public OnlyA
.super java/lang/Object
.implements A
