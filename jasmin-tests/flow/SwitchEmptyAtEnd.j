; safe: rejected bad-switch at 1
; hotspot: rejected bad-switch at 1
; why: HotSpot's type checker takes an empty lookupswitch at the end of the code for truncated
.bytecode 52.0
.class public SwitchEmptyAtEnd
.super java/lang/Object

.method static m()V
Again:
    .frame same
    iconst_0
    lookupswitch
        default : Again
.end method
