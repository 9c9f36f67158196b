; safe: rejected protected-access at 3
; hotspot: rejected protected-access at 3
; why: arrays are excused only for clone
.bytecode 52.0
.class public ProtectedFinalizeOnArray
.super java/lang/Object

.method static m()V
    .limit stack 4
    .limit locals 4
    iconst_1
    newarray int
    invokevirtual java/lang/Object/finalize()V
    return
.end method
