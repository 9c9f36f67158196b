; safe: rejected return-address at 11
; hotspot: rejected return-address at 11
; why: ret on a local that one path has overwritten with null
.class public SubRetOnNull
.super java/lang/Object

.method public static m(I)V
    .limit stack 8
    .limit locals 2
    jsr S
    return
S:
    astore_1
    iload_0
    ifeq Back
    aconst_null
    astore_1
Back:
    ret 1
.end method
