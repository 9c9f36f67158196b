; safe: rejected uninitialized-object at 3
; hotspot: rejected uninitialized-object at 3
; why: an uninitialized object is stored in a static field
.class public InitIntoStatic
.super java/lang/Object
.field static s Ljava/lang/Object;

.method public static m(I)V
    .limit stack 8
    .limit locals 1
    new java/lang/StringBuffer
    putstatic InitIntoStatic/s Ljava/lang/Object;
    return
.end method
