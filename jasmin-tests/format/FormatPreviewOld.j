; safe: rejected unsupported-version at byte 4
; hotspot: rejected unsupported-version at byte 4
; why: no flag makes Java 25 load the previews of Java 17
.bytecode 61.65535
.class public FormatPreviewOld
.super java/lang/Object
