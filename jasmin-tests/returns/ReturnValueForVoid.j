; safe: rejected return-type at 1
; hotspot: rejected return-type at 1
; why: a void method returns no value
.bytecode 52.0
.class public ReturnValueForVoid
.super java/lang/Object

.method static m()V
    .limit stack 4
    .limit locals 4
    aconst_null
    areturn
.end method
