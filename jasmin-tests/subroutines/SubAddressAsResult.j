; safe: rejected operand-type at 5
; hotspot: rejected operand-type at 5
; why: areturn of a return address
.class public SubAddressAsResult
.super java/lang/Object

.method public static m(I)Ljava/lang/Object;
    .limit stack 8
    .limit locals 1
    jsr S
    aconst_null
    areturn
S:
    areturn
.end method
