; safe: rejected return-type at 4
; hotspot: rejected return-type at 4
; why: a bridge method is checked against a version of its library in which Leaf is no longer a Node
.bytecode 52.0
.class public BridgeOtherLibrary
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
    invokevirtual BridgeOtherLibrary/get()Llib/Leaf;
    areturn
.end method
.end class

.bytecode 52.0
.class public lib/Node
.super java/lang/Object
.end class

.bytecode 52.0
.class public lib/Leaf
.super java/lang/Object
