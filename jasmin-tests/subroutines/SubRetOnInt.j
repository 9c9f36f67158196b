; safe: rejected return-address at 5
; hotspot: rejected return-address at 5
; why: ret on a local that holds an int
.class public SubRetOnInt
.super java/lang/Object

.method public static m(I)V
    .limit stack 8
    .limit locals 2
    jsr S
    return
S:
    astore_1
    ret 0
.end method
