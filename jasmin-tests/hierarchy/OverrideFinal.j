; safe: rejected final-override in notify
; hotspot: rejected final-override in notify
; why: Object.notify is final
.bytecode 52.0
.class public OverrideFinal
.super java/lang/Object

.method public notify()V
    .limit stack 4
    .limit locals 4
    return
.end method
