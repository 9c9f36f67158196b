; safe: rejected sealed-supertype
; hotspot: rejected sealed-supertype
; why: ConstantDesc does not permit it
.bytecode 52.0
.class public ImplementSealed
.super java/lang/Object
.implements java/lang/constant/ConstantDesc
