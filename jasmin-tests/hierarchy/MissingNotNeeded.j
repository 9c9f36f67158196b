; safe: ok
; hotspot: ok
; why: equal names, Object and interface targets need no class
.bytecode 52.0
.class public MissingNotNeeded
.super java/lang/Object

.method static m(Lgone/A;)V
    .limit stack 4
    .limit locals 4
    aload_0
    putstatic X/a Lgone/A;
    aload_0
    putstatic X/o Ljava/lang/Object;
    aload_0
    putstatic X/r Ljava/lang/Runnable;
    return
.end method
