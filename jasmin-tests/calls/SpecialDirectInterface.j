; safe: ok
; hotspot: ok
; why: invokespecial may name a direct superinterface
.bytecode 52.0
.class public abstract SpecialDirectInterface
.super java/lang/Object
.implements java/util/List

.method m()V
    .limit stack 4
    .limit locals 4
    aload_0
    invokespecial interface java/util/List/stream()Ljava/util/stream/Stream;
    return
.end method
