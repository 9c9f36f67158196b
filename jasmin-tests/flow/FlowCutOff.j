; safe: rejected bad-instruction at 1
; hotspot: rejected bad-instruction at 1
; why: the code ends inside sipush
.bytecode 49.0
.class public FlowCutOff
.super java/lang/Object

.method static m()V
    .limit stack 4
    .limit locals 4
    return
    .bytes 1100
.end method
