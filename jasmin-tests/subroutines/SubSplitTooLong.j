; safe: ok hotspot-refuses at 65526
; hotspot: rejected subroutine-rule at 65526
; why: HotSpot moves the reference in local 1 to local 256, and the wide instructions no longer fit
.class public SubSplitTooLong
.super java/lang/Object

.method static m()V
    .limit stack 1
    .limit locals 256
    .fill 65514 00
    iconst_0
    istore_1
    jsr Sub
    iload_1
    pop
    aconst_null
    astore_1
    jsr Sub
    aload_1
    pop
    return
Sub:
    astore_0
    ret 0
.end method
