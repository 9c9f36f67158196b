; safe: ok
; hotspot: ok
; why: the JVM leaves interface types to run time
.bytecode 52.0
.class public CallAnyClassIsAnInterface
.super java/lang/Object

.method static m()V
    .limit stack 4
    .limit locals 4
    ldc "s"
    invokeinterface java/lang/Runnable/run()V 1
    return
.end method
