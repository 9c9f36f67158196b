; safe: ok
; hotspot: ok
; why: a static final method is hidden, not overridden
.bytecode 52.0
.class public OverrideStaticFinal
.super Base

.method public m()V
    .limit stack 4
    .limit locals 4
    return
.end method
.end class

.bytecode 52.0
.class public Base
.super java/lang/Object

.method public static final m()V
    .limit stack 4
    .limit locals 4
    return
.end method

.method public final other()V
    return
.end method
