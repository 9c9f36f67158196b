; safe: rejected supertype-kind
; hotspot: rejected supertype-kind
; why: a class is no interface
.bytecode 52.0
.class public ImplementClass
.super java/lang/Object
.implements java/lang/Thread
