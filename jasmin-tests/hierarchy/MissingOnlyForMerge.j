; safe: ok
; hotspot: undecided missing-class at 5, missing-class at 5
; why: sets of names merge without the hierarchy, while HotSpot loads both classes
.bytecode 49.0
.class public MissingOnlyForMerge
.super java/lang/Object

.method static m(ILgone/A;Lgone/B;)V
    .limit stack 4
    .limit locals 4
    iload_0
    ifeq A
    aload_2
    astore_1
A:
    return
.end method
