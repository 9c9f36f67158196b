; safe: ok
; hotspot: ok
; why: padding is free from version 51
.bytecode 51.0
.class public SwitchPaddingFree
.super java/lang/Object

.method static m()V
    .limit stack 4
    .limit locals 4
    iconst_0
    .bytes ab 0100 0000000b 00000000
    .frame same
    return
.end method
