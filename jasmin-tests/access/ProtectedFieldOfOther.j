; safe: rejected protected-access at 1
; hotspot: rejected protected-access at 1
; why: a protected field is read through the superclass
.bytecode 52.0
.class public ProtectedFieldOfOther
.super java/util/Vector

.method static m(Ljava/util/Vector;)V
    .limit stack 4
    .limit locals 4
    aload_0
    getfield java/util/Vector/elementCount I
    return
.end method
