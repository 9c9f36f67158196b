; safe: rejected local-type at 26
; hotspot: rejected local-type at 26
; why: SubFig3 without y = 2, so one path reads local 1 unset
.class public SubFig3Unassigned
.super java/lang/Object

.method public static m(Z)I
    .limit stack 8
    .limit locals 4
    iload_0
    ifeq Else
    iconst_1
    istore_2
    jsr S
    iload_2
    ireturn
Else:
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
