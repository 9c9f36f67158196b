; safe: rejected bad-switch at 1
; hotspot: rejected bad-switch at 1
; why: SwitchSorted with the keys in unsigned order
.class public SwitchUnsorted
.super java/lang/Object

.method public static m(I)I
    .limit stack 8
    .limit locals 1
    iload_0
    lookupswitch
        1 : B
        -1 : A
        default : D
A:
    bipush 10
    ireturn
B:
    bipush 20
    ireturn
D:
    bipush 30
    ireturn
.end method
