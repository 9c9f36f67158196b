; safe: rejected duplicate-member at byte 154
; hotspot: rejected duplicate-member at byte 154
; why: two methods have one name and descriptor
.bytecode 52.0
.class public FormatDuplicateMethod
.super java/lang/Object

.method static m()V
    .limit stack 4
    .limit locals 4
    return
.end method

.method static m()V
    .limit stack 4
    .limit locals 4
    return
.end method
