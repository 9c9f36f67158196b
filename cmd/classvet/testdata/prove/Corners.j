; Code that javac does not write. version1.spec specifies it.
.bytecode 49.0
.class public Corners
.super java/lang/Object
.field static flag Z
.field static small B
.field static letter C
.field static half S
.field static final LIMIT I = 7
.field "odd name" I
.field next LCorners;

; Stores and returns narrow an int.
.method static narrow([Z[B[C[S)B
  .limit stack 3
  .limit locals 4
  iconst_2
  putstatic Corners/flag Z
  sipush 384
  putstatic Corners/small B
  iconst_m1
  putstatic Corners/letter C
  ldc 98304
  putstatic Corners/half S
  aload_0
  iconst_0
  iconst_2
  bastore
  aload_1
  iconst_0
  sipush 258
  bastore
  aload_2
  iconst_0
  bipush -2
  castore
  aload_3
  iconst_0
  ldc 65535
  sastore
  sipush 255
  ireturn
.end method

; Arguments are not narrowed.
.method static takesByte(B)V
  .limit stack 0
  .limit locals 1
  return
.end method

.method static passesInt()V
  .limit stack 1
  .limit locals 0
  sipush 300
  invokestatic Corners/takesByte(B)V
  return
.end method

; A loop with two entries.
.method static irreducible(I)I
  .limit stack 2
  .limit locals 2
  iconst_0
  istore_1
  iload_0
  ifgt Second
First:
  iinc 1 1
Second:
  iinc 1 1
  iload_1
  bipush 10
  if_icmplt First
  iload_1
  ireturn
.end method

; Only the second entry divides by zero.
.method static irreducibleWrong(I)I
  .limit stack 2
  .limit locals 2
  iconst_0
  istore_1
  iload_0
  ifgt Second
First:
  iconst_1
  istore_1
Second:
  iconst_1
  iload_1
  idiv
  ifne First
  iload_1
  ireturn
.end method

; One invariant serves both copies of the subroutine's loop.
.method static subroutine()I
  .limit stack 2
  .limit locals 2
  iconst_0
  istore_0
  jsr Count
  iconst_3
  istore_0
  jsr Count
  iload_0
  ireturn
Count:
  astore_1
Head:
  iload_0
  iconst_5
  if_icmpge Done
  iinc 0 1
  goto Head
Done:
  ret 1
.end method

; The second copy starts outside the invariant.
.method static subroutineWrong()I
  .limit stack 2
  .limit locals 2
  iconst_0
  istore_0
  jsr Count
  bipush 6
  istore_0
  jsr Count
  iload_0
  ireturn
Count:
  astore_1
Head:
  iload_0
  iconst_5
  if_icmpge Done
  iinc 0 1
  goto Head
Done:
  ret 1
.end method

; A loop whose back edge is an exception, and whose head is its handler.
.method static rethrows(Ljava/lang/Throwable;)I
  .limit stack 3
  .limit locals 2
  .catch all from Start to End using Handler
  iconst_0
  istore_1
Start:
  aload_0
  athrow
Handler:
  iinc 1 1
  iload_1
  iconst_3
  if_icmpge End
  athrow
End:
  iload_1
  ireturn
.end method

; A value stays on the stack around a loop, and changes.
.method static stacked(I)I
  .limit stack 2
  .limit locals 1
  iconst_0
Head:
  iconst_1
  iadd
  iinc 0 -1
  iload_0
  ifgt Head
  ireturn
.end method

.method static keepsLock(Ljava/lang/Object;)V
  .limit stack 1
  .limit locals 1
  aload_0
  monitorenter
  return
.end method

.method static contradictory(I)I
  .limit stack 1
  .limit locals 1
  iload_0
  ireturn
.end method

; What a call makes did not exist before it, so old says nothing of it.
.method static make()[I
  .limit stack 4
  .limit locals 0
  iconst_1
  newarray int
  dup
  iconst_0
  iconst_5
  iastore
  areturn
.end method

.method static afterMake()V
  .limit stack 1
  .limit locals 0
  invokestatic Corners/make()[I
  return
.end method

; Which class declares these fields is not known, so they may be one.
.method static sameField()I
  .limit stack 1
  .limit locals 0
  iconst_1
  putstatic java/util/Calendar/n I
  iconst_2
  putstatic java/util/GregorianCalendar/n I
  getstatic java/util/Calendar/n I
  ireturn
.end method

.method syntax(IJ)J
  .limit stack 2
  .limit locals 4
  .var 1 is result I from Start to End
Start:
  lload_2
  lreturn
End:
.end method
.end class

; No JVM could derive these. Facts about them must not contradict each other.
.class Impossible
.super java/lang/String
.end class

.class Round
.super Round
.end class

.class Asks
.super java/lang/Object
.method static ask(Ljava/lang/Object;)V
  .limit stack 2
  .limit locals 1
  aload_0
  instanceof Impossible
  aload_0
  instanceof Round
  return
.end method
