; safe: ok
; hotspot: ok
; flags: --strict-interfaces
; why: an interface is found through superclasses and superinterfaces
.bytecode 52.0
.class public StrictInherited
.super java/lang/Object

.method static m(Ljava/util/Stack;)Ljava/lang/Iterable;
    .limit stack 4
    .limit locals 4
    aload_0
    areturn
.end method
