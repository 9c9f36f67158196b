; safe: rejected supertype-kind
; hotspot: rejected supertype-kind
; why: an interface is no superclass
.bytecode 52.0
.class public ExtendInterface
.super java/lang/Runnable
