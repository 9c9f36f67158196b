; safe: rejected falls-off-end at 5
; hotspot: rejected falls-off-end at 5
; why: one path runs past the end of the code
.class public ReturnFallsOff
.super java/lang/Object

.method public static m(I)V
    .limit stack 8
    .limit locals 1
    iload_0
    ifeq Last
    return
Last:
    nop
.end method
