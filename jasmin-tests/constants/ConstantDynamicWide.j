; safe: rejected bad-constant at 0
; hotspot: rejected bad-constant at 0
; why: a dynamic long needs ldc2_w
.bytecode 55.0
.class public ConstantDynamicWide
.super java/lang/Object
.bootstrap 0 = invokestatic Boot/strap(Ljava/lang/invoke/MethodHandles$Lookup;Ljava/lang/String;Ljava/lang/Object;)Ljava/lang/Object;

.method static m()V
    .limit stack 4
    .limit locals 4
    ldc Dynamic b J bootstrap 0
    return
.end method
