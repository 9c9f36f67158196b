; safe: rejected return-address at 23
; hotspot: rejected return-address at 23
; why: SubWideRet with the address stored in local 44, the low byte of 300
.class public SubWideRetLowByte
.super java/lang/Object

.method public static m(I)V
    .limit stack 8
    .limit locals 301
    jsr S
    iload_0
    invokestatic SubWideRetLowByte/print(I)V
    jsr S
    iload_0
    invokestatic SubWideRetLowByte/print(I)V
    return
S:
    astore 44
    iinc 0 1000
    ret 300
.end method

.method static print(I)V
    .limit stack 2
    .limit locals 1
    getstatic java/lang/System/out Ljava/io/PrintStream;
    iload_0
    invokevirtual java/io/PrintStream/println(I)V
    return
.end method
