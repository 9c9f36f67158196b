; safe: rejected protected-access at 4
; hotspot: rejected protected-access at 4
; why: inside an interface the type checker refuses a receiver typed Object
.bytecode 52.0
.interface public abstract ProtectedInInterface
.super java/lang/Object

.method static <clinit>()V
    .limit stack 4
    .limit locals 4
    aconst_null
    checkcast java/lang/Object
    invokevirtual java/lang/Object/clone()Ljava/lang/Object;
    return
.end method
