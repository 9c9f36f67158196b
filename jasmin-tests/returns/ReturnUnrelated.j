; safe: rejected return-type at 4
; hotspot: rejected return-type at 4
; why: an Integer is returned as a String
.class public ReturnUnrelated
.super java/lang/Object

.method public static m(I)Ljava/lang/String;
    .limit stack 8
    .limit locals 1
    iload_0
    invokestatic java/lang/Integer/valueOf(I)Ljava/lang/Integer;
    areturn
.end method
