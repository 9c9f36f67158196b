; safe: rejected bad-switch at 1
; hotspot: rejected bad-switch at 1
; why: padding must be zero below version 51
.bytecode 50.0
.class public SwitchPaddingOld
.super java/lang/Object

.method static m()V
    .limit stack 4
    .limit locals 4
    iconst_0
    .bytes ab 0100 0000000b 00000000
    .frame same
    return
.end method
