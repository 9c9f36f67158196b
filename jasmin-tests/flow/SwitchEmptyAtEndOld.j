; safe: ok
; hotspot: ok
; why: the old verifier, on which version 50 falls back, accepts an empty lookupswitch at the end
.bytecode 50.0
.class public SwitchEmptyAtEndOld
.super java/lang/Object

.method static m()V
Again:
    .frame same
    iconst_0
    lookupswitch
        default : Again
.end method
