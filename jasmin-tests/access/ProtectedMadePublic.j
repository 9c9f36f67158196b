; safe: ok
; hotspot: ok
; why: a public override hides the protected method
.bytecode 52.0
.class public ProtectedMadePublic
.super java/util/Vector

.method static m(Ljava/util/Vector;)V
    .limit stack 4
    .limit locals 4
    aload_0
    invokevirtual java/util/Vector/clone()Ljava/lang/Object;
    return
.end method
