; safe: ok hotspot-refuses at 28
; hotspot: rejected local-type at 28
; why: Coglio's Fig. 3: local 1 is unset only for the caller that never reads it
; prints: 2 1
.class public SubFig3
.super java/lang/Object

.method public static m(Z)I
    .limit stack 1
    .limit locals 4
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
    jsr S
    goto End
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
.end method

.method public static main([Ljava/lang/String;)V
    .limit stack 1
    .limit locals 1
    iconst_0
    invokestatic SubFig3/m(Z)I
    invokestatic SubFig3/print(I)V
    iconst_1
    invokestatic SubFig3/m(Z)I
    invokestatic SubFig3/print(I)V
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
