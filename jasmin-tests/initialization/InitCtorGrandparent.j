; safe: rejected wrong-constructor at 1
; hotspot: rejected wrong-constructor at 1
; why: InitCtorDelegates calling the constructor of an indirect superclass
.class public InitCtorGrandparent
.super java/util/Vector

.method public <init>()V
    .limit stack 2
    .limit locals 1
    aload_0
    bipush 7
    invokespecial InitCtorGrandparent/<init>(I)V
    return
.end method

.method public <init>(I)V
    .limit stack 8
    .limit locals 2
    aload_0
    invokespecial java/lang/Object/<init>()V
    return
.end method
