; safe: rejected bad-stack-map at 1
; hotspot: rejected bad-stack-map at 1
; why: uninitialized must name a new
.bytecode 52.0
.class public FrameUninitializedNoNew
.super java/lang/Object

.method static m()V
    .limit stack 4
    .limit locals 4
A:
    return
    .frame same Uninitialized A
    return
.end method
