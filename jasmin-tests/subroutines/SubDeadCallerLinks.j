; safe: ok hotspot-refuses at 6
; hotspot: rejected subroutine-rule at 6
; why: after verifying, HotSpot returns to a caller that nothing reaches, and finds bad code there
.bytecode 49.0
.class public SubDeadCallerLinks
.super java/lang/Object

.method static m()V
    .limit stack 4
    .limit locals 4
    jsr Never
    jsr S
    iadd
    return
Never:
    pop
    jsr S
    return
S:
    astore_0
    ret 0
.end method
