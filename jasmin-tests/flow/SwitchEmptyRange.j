; safe: rejected bad-switch at 1
; hotspot: rejected bad-switch at 1
; why: tableswitch needs low to be at most high
.bytecode 49.0
.class public SwitchEmptyRange
.super java/lang/Object

.method static m()V
    .limit stack 4
    .limit locals 4
    iconst_0
    .bytes aa 0000 0000000f 00000001 00000000
    return
.end method
