; safe: rejected bad-invokespecial at 1
; hotspot: rejected bad-invokespecial at 1
; why: invokespecial may not name an unrelated class
.bytecode 52.0
.class public SpecialUnrelatedClass
.super java/lang/Object

.method m()V
    .limit stack 4
    .limit locals 4
    aload_0
    invokespecial java/lang/String/length()I
    return
.end method
