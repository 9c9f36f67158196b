; safe: rejected bad-call at 0
; hotspot: rejected bad-call at 0
; why: no instruction calls <clinit>
.bytecode 52.0
.class public CallClassInitializer
.super java/lang/Object

.method static m()V
    .limit stack 4
    .limit locals 4
    invokestatic interface X/<clinit>()V
    return
.end method
