; safe: rejected bad-instruction at 1
; hotspot: rejected bad-instruction at 1
; why: opcode 202 is reserved, even in dead code
.bytecode 49.0
.class public FlowUnknownOpcode
.super java/lang/Object

.method static m()V
    .limit stack 4
    .limit locals 4
    return
    .bytes ca
.end method
