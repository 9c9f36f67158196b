; safe: rejected local-type at 2
; hotspot: rejected local-type at 2
; why: iinc needs an int
.bytecode 52.0
.class public LocalIincFloat
.super java/lang/Object

.method static m()V
    .limit stack 4
    .limit locals 4
    fconst_0
    fstore_0
    iinc 0 1
    return
.end method
