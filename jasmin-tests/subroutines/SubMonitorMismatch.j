; safe: ok hotspot-refuses at 4
; hotspot: rejected subroutine-rule at 4
; why: monitorexit names another object, so HotSpot's link pass lets it and return throw, and finds the dead handler
.class public SubMonitorMismatch
.super java/lang/Object

.method static m(Ljava/lang/Object;Ljava/lang/Object;)V
    .limit stack 1
    .limit locals 3
    jsr Sub
    return
Handler:
    jsr Sub
    return
End:
Sub:
    astore_2
    aload_0
    monitorenter
    aload_1
    monitorexit
    ret 2
    .catch all from Handler to End using Handler
.end method
