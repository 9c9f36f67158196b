; safe: ok
; hotspot: ok
; why: NestHost means nothing before version 55
.bytecode 52.0
.class public FormatJunkNestHost
.super java/lang/Object
.attribute NestHost bytes ff
