; safe: ok unsupported-version at byte 4
; hotspot: rejected unsupported-version at byte 4
; why: Java 25 loads it with --enable-preview
.bytecode 69.65535
.class public FormatPreview
.super java/lang/Object
