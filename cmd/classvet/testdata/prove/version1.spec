# Every construct of version 1. All releases must read this file, and give it the
# same meaning: do not edit it.
version 1

method Corners.narrow([Z[B[C[S)B
  requires p0 != null && p1 != null && p2 != null && p3 != null
  requires p0.length > 0 && p1.length > 0 && p2.length > 0 && p3.length > 0
  ensures !flag && small == -128 && Corners.letter == Character.MAX_VALUE && half == -32_768
  ensures !p0[0] && p1[0] == 2 && p2[0] == 0xfffe && p3[0] == -1 && result == -1
  modifies Corners.*, p0[0], p1[*]
  modifies p2[0 .. 1], p3[0]

method Corners.takesByte
method Corners.passesInt

method Corners.irreducible(I)I
  ensures 10 <= result <= 11
  invariant @6 0 <= r1 < 10
  modifies @6 nothing

method Corners.irreducibleWrong(I)I  // says nothing to callers
  invariant @loop 1 true

method Corners.subroutine()I
  ensures result == 5
  invariant @loop 1 r0 <= 5

method Corners.subroutineWrong()I
  ensures result == 5
  invariant @loop 1 r0 <= 5

method Corners.rethrows(Ljava.lang.Throwable;)I
  requires p0 != null
  ensures result == 3
  signals java.lang.Error
  signals java/lang/RuntimeException: exception == old(p0) || false
  invariant @4 0 <= r1 < 3 && old(r0) == p0

method Corners.stacked(I)I
  ensures result == 1

method Corners.keepsLock
  requires p0 != null
  signals *

method Corners.contradictory
  requires p0 > 0
  requires p0 < 1
  ensures result == 42

method Corners.make
  ensures fresh(result) && result[0] == 5 && old(result[0]) == 0 && exactly(result, int[])
  modifies nothing

method Corners.afterMake
  ensures false

method Corners.sameField
  ensures result == 1
  modifies everything

method "Corners.syntax(IJ)J"
  requires "result" == 3 && this."odd name" == p1 && next instanceof Corners && initialized(Corners)
  ensures result == p2 && "odd name" == 3 && LIMIT == 7 && (Object) next != null
  ensures 1 + 2 * 3 == 7 && -7 / 2 == -3 && -7 % 2 == -1 && 7 - 2 - 1 == 4 && (p1) - 1 == 2
  ensures (6 & 3 | 8 ^ 1) == 11 && ~0b101 == -6 && 'a' == 97 && '\n' == 10
  ensures 1 << 33 == 2 && 1L << 33 == 8589934592 && -8 >> 1 == -4 && -1 >>> 28 == 15
  ensures (byte) 200 == -56 && (char) -1 == 65535 && (short) 65535 == -1 && (int) 0x80000000 == Integer.MIN_VALUE
      && (long) (Long.MAX_VALUE + 1) < 0 && Integer.MAX_VALUE + 1 > 0
  ensures (false ==> false ==> false) && (true <==> !false) && (true ^ false) && (true | false) && !(true & false)
  ensures (p1 > 2 ? 1 : 2) == 1 && 3 >= p1 > 2
  ensures (forall b: byte, i: int :: b < 128 && i <= Integer.MAX_VALUE) && exists c: Corners :: c."odd name" == 3
  modifies Corners.next, this.*

method Asks.ask
  ensures false
