; safe: rejected return-address at 5
; hotspot: rejected return-address at 5
; why: aload of a return address, which is then passed as an Object
.class public SubAloadAddress
.super java/lang/Object

.method public static m(I)V
    .limit stack 8
    .limit locals 2
    jsr S
    return
S:
    astore_1
    aload_1
    invokestatic SubAloadAddress/print(Ljava/lang/Object;)V
    ret 1
.end method

.method static print(Ljava/lang/Object;)V
    .limit stack 2
    .limit locals 1
    getstatic java/lang/System/out Ljava/io/PrintStream;
    aload_0
    invokevirtual java/io/PrintStream/println(Ljava/lang/Object;)V
    return
.end method
