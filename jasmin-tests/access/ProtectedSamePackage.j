; safe: ok
; hotspot: ok
; why: within one package there is no check
.bytecode 52.0
.class public ProtectedSamePackage
.super Base

.method static m(LBase;)V
    .limit stack 4
    .limit locals 4
    aload_0
    getfield Base/f I
    return
.end method
.end class

.bytecode 52.0
.class public Base
.super java/lang/Object
.field protected f I
