; safe: ok
; hotspot: ok
; why: each loadable constant has its own type
.bytecode 55.0
.class public ConstantEveryKind
.super java/lang/Object
.bootstrap 0 = invokestatic Boot/strap(Ljava/lang/invoke/MethodHandles$Lookup;Ljava/lang/String;Ljava/lang/Object;)Ljava/lang/Object;

.method static m()V
    .limit stack 4
    .limit locals 4
    ldc 1
    istore_0
    ldc 1.5
    fstore_0
    ldc2_w 1
    lstore_0
    ldc2_w 1.5
    dstore_0
    ldc "s"
    putstatic X/s Ljava/lang/String;
    ldc Class X
    putstatic X/c Ljava/lang/Class;
    ldc MethodType ()V
    putstatic X/t Ljava/lang/invoke/MethodType;
    ldc MethodHandle invokestatic X/m()V
    putstatic X/h Ljava/lang/invoke/MethodHandle;
    ldc Dynamic a [I bootstrap 0
    arraylength
    ldc2_w Dynamic b J bootstrap 0
    lstore_0
    return
.end method
