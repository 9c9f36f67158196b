; safe: ok hotspot-refuses at 1
; hotspot: rejected frame-missing at 1
; flags: --infer
; why: --infer proves the code without frames, and says what the JVM will do
.bytecode 52.0
.class public FrameInferIgnoresFrames
.super java/lang/Object

.method static m(I)V
    .limit stack 4
    .limit locals 4
    iload_0
    ifeq A
    nop
A:
    return
.end method
