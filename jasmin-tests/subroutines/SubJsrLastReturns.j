; safe: rejected falls-off-end at 8
; hotspot: rejected falls-off-end at 8
; why: jsr is the last instruction, so its ret would continue past the end of the code
.class public SubJsrLastReturns
.super java/lang/Object

.method public static m(I)V
    .limit stack 8
    .limit locals 2
    goto Call
S:
    astore_1
    iload_0
    invokestatic SubJsrLastReturns/print(I)V
    ret 1
Call:
    iinc 0 5
    jsr S
.end method

.method static print(I)V
    .limit stack 2
    .limit locals 1
    getstatic java/lang/System/out Ljava/io/PrintStream;
    iload_0
    invokevirtual java/io/PrintStream/println(I)V
    return
.end method
