; safe: ok
; hotspot: ok
; why: from version 52 invokestatic may name an interface method
.bytecode 52.0
.class public CallStaticInterface
.super java/lang/Object

.method static m()V
    .limit stack 4
    .limit locals 4
    invokestatic interface java/util/List/of()Ljava/util/List;
    return
.end method
