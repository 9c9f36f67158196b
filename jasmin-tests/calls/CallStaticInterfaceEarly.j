; safe: rejected bad-constant at 0
; hotspot: rejected bad-constant at 0
; why: before version 52 invokestatic may not name an interface method
.bytecode 51.0
.class public CallStaticInterfaceEarly
.super java/lang/Object

.method static m()V
    .limit stack 4
    .limit locals 4
    invokestatic interface java/util/List/of()Ljava/util/List;
    return
.end method
