; safe: rejected local-type at 15
; hotspot: rejected local-type at 15
; why: objects from two different new instructions meet in one local before the constructor call
.class public InitTwoNewsMerged
.super java/lang/Object

.method public static m(I)V
    .limit stack 8
    .limit locals 2
    iload_0
    ifeq Zero
    new java/lang/StringBuffer
    astore_1
    goto Join
Zero:
    new java/lang/StringBuffer
    astore_1
Join:
    aload_1
    invokespecial java/lang/StringBuffer/<init>()V
    return
.end method
