; safe: ok hotspot-refuses
; hotspot: rejected local-type
; why: local 1 is unset only for the caller of the subroutine that never reads it
.class public Finally
.super java/lang/Object

; int y; try { if (x) return 1; y = 2; } finally { if (x) y = 3; } return y;
.method public static m(Z)I
    .limit stack 1
    .limit locals 4
    iload_0
    ifeq Else
    iconst_1
    istore_2
    jsr S
    iload_2
    ireturn
Else:
    iconst_2
    istore_1
    jsr S
    goto End
S:
    astore_3
    iload_0
    ifeq Back
    iconst_3
    istore_1
Back:
    ret 3
End:
    iload_1
    ireturn
.end method
