; safe: ok hotspot-refuses at 36
; hotspot: rejected local-type at 36
; why: SubFig3 with the catch-all handler that the figure omits
; prints: 2 1
.class public SubFig3Handler
.super java/lang/Object

.method public static m(Z)I
    .limit stack 1
    .limit locals 5
Try:
    iload_0
    ifeq Else
    iconst_1
    istore_2
    jsr S
    iload_2
    ireturn
Else:
    iconst_2
    istore_1
TryEnd:
    jsr S
    goto End
Any:
    astore 4
    jsr S
    aload 4
    athrow
S:
    astore_3
    iload_0
    ifeq Back
    iconst_3
    istore_1
Back:
    ret 3
End:
    iload_1
    ireturn
    .catch all from Try to TryEnd using Any
.end method

.method public static main([Ljava/lang/String;)V
    .limit stack 1
    .limit locals 1
    iconst_0
    invokestatic SubFig3Handler/m(Z)I
    invokestatic SubFig3Handler/print(I)V
    iconst_1
    invokestatic SubFig3Handler/m(Z)I
    invokestatic SubFig3Handler/print(I)V
    return
.end method

.method static print(I)V
    .limit stack 2
    .limit locals 1
    getstatic java/lang/System/out Ljava/io/PrintStream;
    iload_0
    invokevirtual java/io/PrintStream/println(I)V
    return
.end method
