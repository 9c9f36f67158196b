; safe: ok
; hotspot: undecided limit-exceeded
; why: the wide instructions just fit, but they move the switch, and its padding then does not
.class public SubSplitPadding
.super java/lang/Object

.method static m()V
    .limit stack 1
    .limit locals 256
    .fill 65491 00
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
    iconst_0
    lookupswitch
        0: End
        default: End
End:
    return
Sub:
    astore_0
    ret 0
.end method
