; Fig. 3 of Lehner and Müller, whose loop head is at 11.
.class public Twice
.super java/lang/Object

.method public static twice(I)I
  .limit stack 1
  .limit locals 2
  iload_0
  istore_1
  goto Test
Body:
  iinc 0 1
  iinc 1 -1
Test:
  iload_1
  ifgt Body
  iload_0
  ireturn
.end method
