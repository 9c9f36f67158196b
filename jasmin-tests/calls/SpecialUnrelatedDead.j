; safe: rejected bad-invokespecial at 1
; hotspot: rejected bad-invokespecial at 1
; why: the old verifier checks the class of invokespecial in dead code too
.bytecode 49.0
.class public SpecialUnrelatedDead
.super java/lang/Object

.method m()V
    .limit stack 4
    .limit locals 4
    return
    invokespecial java/lang/String/length()I
.end method
