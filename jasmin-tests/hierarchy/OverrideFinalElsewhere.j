; safe: ok
; hotspot: ok
; why: a package-private final method of another package is not overridden
.bytecode 52.0
.class public OverrideFinalElsewhere
.super p/Base

.method public m()V
    .limit stack 4
    .limit locals 4
    return
.end method
.end class

.bytecode 52.0
.class public p/Base
.super java/lang/Object

.method final m()V
    .limit stack 4
    .limit locals 4
    return
.end method
