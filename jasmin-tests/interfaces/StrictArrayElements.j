; safe: rejected interface-type at 1
; hotspot: rejected interface-type at 1
; flags: --strict-interfaces
; why: String[] is no Runnable[]
.bytecode 52.0
.class public StrictArrayElements
.super java/lang/Object

.method static m([Ljava/lang/String;)[Ljava/lang/Runnable;
    .limit stack 4
    .limit locals 4
    aload_0
    areturn
.end method
