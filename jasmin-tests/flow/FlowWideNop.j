; safe: rejected bad-instruction at 0
; hotspot: rejected bad-instruction at 0
; why: wide cannot widen nop
.bytecode 52.0
.class public FlowWideNop
.super java/lang/Object

.method static m()V
    .limit stack 4
    .limit locals 4
    .bytes c4000000
    return
.end method
