; safe: rejected cyclic-hierarchy
; hotspot: rejected cyclic-hierarchy
; why: two classes extend each other
.bytecode 52.0
.class public CycleOfTwo
.super Other
.end class

.bytecode 52.0
.class public Other
.super CycleOfTwo
