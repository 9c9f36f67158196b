; safe: rejected cyclic-hierarchy
; hotspot: rejected cyclic-hierarchy
; why: an interface extends itself
.bytecode 52.0
.interface public abstract CycleOfOne
.super java/lang/Object
.implements CycleOfOne
