; safe: undecided missing-class at 1
; hotspot: undecided missing-class at 1
; why: gone/A may or may not be a Throwable
.bytecode 52.0
.class public MissingSource
.super java/lang/Object

.method static m(Lgone/A;)V
    .limit stack 4
    .limit locals 4
    aload_0
    athrow
.end method
