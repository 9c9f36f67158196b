; safe: rejected bad-operand at 1
; hotspot: rejected bad-operand at 1
; why: the count of invokeinterface must match the descriptor
.bytecode 52.0
.class public CallInterfaceCount
.super java/lang/Object

.method static m()V
    .limit stack 4
    .limit locals 4
    aconst_null
    invokeinterface java/lang/Runnable/run()V 2
    return
.end method
