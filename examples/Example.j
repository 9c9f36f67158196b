; safe: rejected operand-type at 3
.class public Example
.super java/lang/Object
.method static size(Ljava/lang/String;)I
    aload_0
    astore_1
    aload_1
    invokevirtual java/util/Vector/size()I
    ireturn
    .limit stack 1
    .limit locals 2
.end method
