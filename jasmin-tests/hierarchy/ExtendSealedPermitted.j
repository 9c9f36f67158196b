; safe: ok
; hotspot: ok
; why: the sealed class names it
.bytecode 52.0
.class public ExtendSealedPermitted
.super Base
.end class

.bytecode 61.0
.class public Base
.super java/lang/Object
.permits ExtendSealedPermitted
