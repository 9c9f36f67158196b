; safe: ok
; hotspot: ok
; why: null is of every class
.bytecode 52.0
.class public ProtectedOnNull
.super java/lang/Object

.method static m()V
    .limit stack 4
    .limit locals 4
    aconst_null
    invokevirtual java/lang/Object/clone()Ljava/lang/Object;
    return
.end method
