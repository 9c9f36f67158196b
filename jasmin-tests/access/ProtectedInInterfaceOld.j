; safe: ok
; hotspot: ok
; why: inside an interface the old verifier passes any class
.bytecode 49.0
.interface public abstract ProtectedInInterfaceOld
.super java/lang/Object

.method static <clinit>()V
    .limit stack 4
    .limit locals 4
    aconst_null
    checkcast java/lang/Object
    invokevirtual java/lang/Object/clone()Ljava/lang/Object;
    return
.end method
