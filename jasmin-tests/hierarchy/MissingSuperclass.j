; safe: undecided missing-class
; hotspot: undecided missing-class
; why: the superclass may be final
.bytecode 52.0
.class public MissingSuperclass
.super gone/Base
