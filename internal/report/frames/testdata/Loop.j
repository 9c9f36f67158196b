; After the loop, an int is loaded as a float.
.class Loop
.super java/lang/Object
.method static m(I)F
    .limit locals 2
    iconst_0
    istore_1
Test:
    iload_0
    ifle Done
    iinc 0 -1
    nop
    nop
    goto Test
Done:
    fload_1
    freturn
.end method
