; safe: rejected operand-type at 1
; hotspot: rejected operand-type at 1
; why: invokedynamic checks its arguments
.bytecode 52.0
.class public DynamicWrongArgument
.super java/lang/Object
.bootstrap 0 = invokestatic Boot/strap(Ljava/lang/invoke/MethodHandles$Lookup;Ljava/lang/String;Ljava/lang/Object;)Ljava/lang/Object;

.method static m()V
    .limit stack 4
    .limit locals 4
    fconst_0
    invokedynamic run(I)V bootstrap 0
    return
.end method
