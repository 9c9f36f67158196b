method Twice.twice(I)I
  requires p0 > 0 && p0 < 1000000
  ensures result == p0 + p0
  invariant @11 r0 + r1 == p0 + p0 && r1 >= 0
