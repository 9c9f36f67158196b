; safe: rejected protected-access at 2
; hotspot: rejected protected-access at 2
; why: the lookup goes on above the class that is named
.bytecode 49.0
.class public ProtectedStoreInherited
.super java/util/Vector

.method static m(Ljava/util/Vector;)V
    .limit stack 4
    .limit locals 4
    aload_0
    iconst_0
    putfield java/util/Vector/modCount I
    return
.end method
