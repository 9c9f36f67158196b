; A jump to nowhere, and then no instruction at all.
.class Broken
.super java/lang/Object
.method static m(I)V
    iload_0
    .bytes 99 01 00
    .bytes ff 00
.end method
