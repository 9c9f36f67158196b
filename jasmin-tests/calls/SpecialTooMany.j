; safe: rejected bad-invokespecial
; hotspot: rejected bad-invokespecial
; why: one reference and 65,535 calls of an interface's method overflow HotSpot's table of calls
.bytecode 52.0
.class public abstract SpecialTooMany
.super java/lang/Object
.implements java/lang/Runnable

.method m1()V
    .fill 13107 2a b7 InterfaceMethodref java/lang/Runnable/run()V
    return
.end method

.method m2()V
    .fill 13107 2a b7 InterfaceMethodref java/lang/Runnable/run()V
    return
.end method

.method m3()V
    .fill 13107 2a b7 InterfaceMethodref java/lang/Runnable/run()V
    return
.end method

.method m4()V
    .fill 13107 2a b7 InterfaceMethodref java/lang/Runnable/run()V
    return
.end method

.method m5()V
    .fill 13107 2a b7 InterfaceMethodref java/lang/Runnable/run()V
    return
.end method
