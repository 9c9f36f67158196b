; safe: rejected return-address at 7
; hotspot: rejected return-address at 7
; why: the second half of a long store overwrites the return address
.class public SubLongOverAddress
.super java/lang/Object

.method public static m(I)V
    .limit stack 8
    .limit locals 3
    jsr S
    return
S:
    astore_2
    lconst_1
    lstore_1
    ret 2
.end method
