; safe: rejected bad-attribute at byte 135
; hotspot: rejected bad-attribute at byte 135
; why: from version 55 NestHost is checked
.bytecode 55.0
.class public FormatJunkNestHostModern
.super java/lang/Object
.attribute NestHost bytes ff
