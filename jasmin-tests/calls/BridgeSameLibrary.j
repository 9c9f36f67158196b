; safe: ok
; hotspot: ok
; why: a bridge method is checked against the library that it was compiled with
.bytecode 52.0
.class public BridgeSameLibrary
.super java/lang/Object

.method public get()Llib/Leaf;
    .limit stack 4
    .limit locals 4
    aconst_null
    areturn
.end method

.method public bridge synthetic get()Llib/Node;
    .limit stack 4
    .limit locals 4
    aload_0
    invokevirtual BridgeSameLibrary/get()Llib/Leaf;
    areturn
.end method
.end class

.bytecode 52.0
.class public lib/Node
.super java/lang/Object
.end class

.bytecode 52.0
.class public lib/Leaf
.super lib/Node
