; safe: ok
; hotspot: ok
; why: a switch picks among constructor calls, as Groovy compiles them
.bytecode 52.0
.class public InitSwitchPicksConstructor
.super java/lang/Exception

.method public <init>(I)V
    .limit stack 4
    .limit locals 4
    aload_0
    iload_1
    lookupswitch
    0 : A
    1 : B
    default : C
A:
    .frame same UninitializedThis
    invokespecial java/lang/Exception/<init>()V
    goto D
B:
    .frame same UninitializedThis
    ldc "b"
    invokespecial java/lang/Exception/<init>(Ljava/lang/String;)V
    goto D
C:
    .frame same UninitializedThis
    aconst_null
    athrow
D:
    .frame full locals Object InitSwitchPicksConstructor
    return
.end method
