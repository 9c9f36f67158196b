; safe: ok hotspot-refuses at 10
; hotspot: rejected subroutine-rule at 10
; why: HotSpot needs two more locals to keep references and ints apart, and there is room for one
.class public SubSplitTooManyLocals
.super java/lang/Object

.method static m()V
    .limit stack 1
    .limit locals 65535
    iconst_0
    istore_1
    iconst_0
    istore_2
    jsr Sub
    aconst_null
    astore_1
    aconst_null
    astore_2
    jsr Sub
    aload_1
    pop
    aload_2
    pop
    return
Sub:
    astore_0
    ret 0
.end method
