; safe: ok
; hotspot: ok
; why: arrays make clone public
.bytecode 52.0
.class public ProtectedCloneOnArray
.super java/lang/Object

.method static m()V
    .limit stack 4
    .limit locals 4
    iconst_1
    newarray int
    dup
    invokevirtual java/lang/Object/clone()Ljava/lang/Object;
    pop
    invokevirtual [I/clone()Ljava/lang/Object;
    return
.end method
