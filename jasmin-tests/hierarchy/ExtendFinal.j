; safe: rejected final-superclass
; hotspot: rejected final-superclass
; why: String is final
.bytecode 52.0
.class public ExtendFinal
.super java/lang/String
