; safe: ok
; hotspot: ok
; why: a method of 60 KB, crossed by goto_w both ways
.bytecode 52.0
.class public FlowWideJumps
.super java/lang/Object

.method static m()V
    .limit stack 4
    .limit locals 4
    goto_w Far
Back:
    .frame same
    .fill 60000 00
    return
Far:
    .frame same
    goto_w Back
.end method
