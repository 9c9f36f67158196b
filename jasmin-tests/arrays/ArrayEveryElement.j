; safe: ok
; hotspot: ok
; why: each kind of array with its own load and store
.bytecode 52.0
.class public ArrayEveryElement
.super java/lang/Object

.method static m()V
    .limit stack 4
    .limit locals 4
    iconst_1
    newarray boolean
    iconst_0
    dup2
    baload
    bastore
    iconst_1
    newarray byte
    iconst_0
    dup2
    baload
    bastore
    iconst_1
    newarray char
    iconst_0
    dup2
    caload
    castore
    iconst_1
    newarray short
    iconst_0
    dup2
    saload
    sastore
    iconst_1
    newarray int
    iconst_0
    dup2
    iaload
    iastore
    iconst_1
    newarray long
    iconst_0
    dup2
    laload
    lastore
    iconst_1
    newarray float
    iconst_0
    dup2
    faload
    fastore
    iconst_1
    newarray double
    iconst_0
    dup2
    daload
    dastore
    return
.end method
