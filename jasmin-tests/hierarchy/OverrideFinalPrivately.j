; safe: ok
; hotspot: ok
; why: a private method overrides nothing
.bytecode 52.0
.class public OverrideFinalPrivately
.super java/lang/Object

.method private notify()V
    .limit stack 4
    .limit locals 4
    return
.end method
