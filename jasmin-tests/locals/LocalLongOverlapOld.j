; safe: rejected local-type at 5
; hotspot: rejected local-type at 5
; why: LocalLongOverlap loading the long that was overlapped
.class public LocalLongOverlapOld
.super java/lang/Object

.method public static m(I)V
    .limit stack 8
    .limit locals 4
    lconst_1
    lstore_1
    iload_0
    i2l
    lstore_2
    lload_1
    invokestatic LocalLongOverlapOld/print(J)V
    return
.end method

.method static print(J)V
    .limit stack 3
    .limit locals 2
    getstatic java/lang/System/out Ljava/io/PrintStream;
    lload_0
    invokevirtual java/io/PrintStream/println(J)V
    return
.end method
