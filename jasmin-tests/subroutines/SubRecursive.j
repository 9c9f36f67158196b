; safe: ok hotspot-refuses at 9
; hotspot: rejected subroutine-rule at 9
; why: recursion is harmless to types, and HotSpot forbids it
.bytecode 49.0
.class public SubRecursive
.super java/lang/Object

.method static m(I)V
    .limit stack 4
    .limit locals 4
    jsr S
    return
S:
    astore_1
    iload_0
    ifeq B
    jsr S
B:
    return
.end method
