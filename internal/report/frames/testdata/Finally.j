.class Finally
.super java/lang/Object
.method static m(I)I
    .limit stack 2
    .limit locals 3
    .catch all from Try to End using Handler
    iconst_0
    istore_1
Try:
    iconst_1
    iload_0
    idiv
    istore_1
End:
    jsr Finally
    iload_1
    ireturn
Handler:
    astore_1
    jsr Finally
    aload_1
    athrow
Finally:
    astore_2
    iinc 0 1
    ret 2
.end method
