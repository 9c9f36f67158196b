; safe: ok
; hotspot: ok
; why: once an object is locked twice, HotSpot's link pass no longer looks at monitorexit's operand
.class public SubMonitorTwice
.super java/lang/Object

.method static m(Ljava/lang/Object;)V
    .limit stack 1
    .limit locals 2
    jsr Sub
    jsr Leave
    jsr Sub
    iconst_0
    monitorexit
    return
Leave:
    return
Sub:
    astore_1
    aload_0
    monitorenter
    aload_0
    monitorenter
    ret 1
.end method
