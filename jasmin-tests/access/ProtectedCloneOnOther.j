; safe: rejected protected-access at 2
; hotspot: rejected protected-access at 2
; why: clone is called on a String
.bytecode 52.0
.class public ProtectedCloneOnOther
.super java/lang/Object

.method static m()V
    .limit stack 4
    .limit locals 4
    ldc "s"
    invokevirtual java/lang/Object/clone()Ljava/lang/Object;
    return
.end method
