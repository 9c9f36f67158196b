; safe: rejected return-type at 3
; hotspot: rejected return-type at 3
; why: ireturn in a method that returns long
.class public ReturnWrongKind
.super java/lang/Object

.method public static m(I)J
    .limit stack 8
    .limit locals 1
    lconst_1
    aconst_null
    iload_0
    ireturn
.end method
