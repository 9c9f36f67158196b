; safe: rejected bad-invokespecial at 1
; hotspot: rejected bad-invokespecial at 1
; why: invokespecial may not skip to an indirect superinterface
.bytecode 52.0
.class public abstract SpecialIndirectInterface
.super java/lang/Object
.implements java/util/List

.method m()V
    .limit stack 4
    .limit locals 4
    aload_0
    invokespecial interface java/util/Collection/stream()Ljava/util/stream/Stream;
    return
.end method
