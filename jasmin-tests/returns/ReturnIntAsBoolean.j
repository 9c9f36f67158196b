; safe: ok
; hotspot: ok
; why: any int passes for a boolean
.bytecode 52.0
.class public ReturnIntAsBoolean
.super java/lang/Object

.method static m()Z
    .limit stack 4
    .limit locals 4
    bipush 7
    ireturn
.end method
