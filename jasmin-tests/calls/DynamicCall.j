; safe: ok
; hotspot: ok
; why: invokedynamic pops its arguments and pushes its result
.bytecode 52.0
.class public DynamicCall
.super java/lang/Object
.bootstrap 0 = invokestatic Boot/strap(Ljava/lang/invoke/MethodHandles$Lookup;Ljava/lang/String;Ljava/lang/Object;)Ljava/lang/Object;

.method static m()V
    .limit stack 4
    .limit locals 4
    lconst_0
    ldc "s"
    invokedynamic run(JLjava/lang/String;)Ljava/lang/Runnable; bootstrap 0
    invokeinterface java/lang/Runnable/run()V 1
    return
.end method
