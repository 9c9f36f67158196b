; safe: rejected bad-operand at 0
; hotspot: rejected bad-operand at 0
; why: the last two bytes of invokedynamic must be zero
.bytecode 52.0
.class public DynamicReservedBytes
.super java/lang/Object
.bootstrap 0 = invokestatic Boot/strap(Ljava/lang/invoke/MethodHandles$Lookup;Ljava/lang/String;Ljava/lang/Object;)Ljava/lang/Object;

.method static m()V
    .limit stack 4
    .limit locals 4
    .bytes ba InvokeDynamic run()V bootstrap 0 0100
    return
.end method
