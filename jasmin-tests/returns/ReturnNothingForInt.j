; safe: rejected return-type at 0
; hotspot: rejected return-type at 0
; why: an int method must return a value
.bytecode 52.0
.class public ReturnNothingForInt
.super java/lang/Object

.method static m()I
    .limit stack 4
    .limit locals 4
    return
.end method
