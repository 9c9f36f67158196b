; safe: rejected return-address at 5
; hotspot: rejected stack-merge at 4
; why: control falls into the subroutine with null where the return address should be
.class public SubFallInto
.super java/lang/Object

.method public static m(I)V
    .limit stack 8
    .limit locals 2
    jsr S
    aconst_null
S:
    astore_1
    ret 1
.end method
