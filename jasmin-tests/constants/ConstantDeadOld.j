; safe: rejected bad-constant at 1
; hotspot: rejected bad-constant at 1
; why: the old verifier checks the operands of dead code
.bytecode 49.0
.class public ConstantDeadOld
.super java/lang/Object

.method static m()V
    .limit stack 4
    .limit locals 4
    return
    checkcast String "x"
.end method
