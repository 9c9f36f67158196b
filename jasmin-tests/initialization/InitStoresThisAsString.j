; safe: rejected uninitialized-object at 2
; hotspot: rejected operand-type at 2
; why: the stored this must still fit the field
.bytecode 49.0
.class public InitStoresThisAsString
.super java/lang/Object
.field f Ljava/lang/String;

.method public <init>()V
    .limit stack 2
    aload_0
    aload_0
    putfield InitStoresThisAsString/f Ljava/lang/String;
    aload_0
    invokespecial java/lang/Object/<init>()V
    return
.end method
