import java.util.function.IntUnaryOperator;

public class Callbacks {
  static class Crashes {
    int n;
    public String toString() { return 1 / n > 0 ? "some" : null; }
    int half(int x) { return 2 / x; }
    int oneAway(Crashes c) { return c == null ? 0 : c.half(0); }
  }

  static IntUnaryOperator make() { return z -> 1 / z; }
  static String show(Object x) { return String.valueOf(x); }
  static int apply(IntUnaryOperator f) { return f == null ? 0 : f.applyAsInt(0); }
  static int twoAway(Crashes c) { return c == null ? 0 : c.oneAway(c); }
  static int plain(int x) { return Math.abs(x); }

  static int measure(StringBuffer s) { return s == null ? 0 : s.toString().length(); }
  static int measureAny(Object x) { return x == null ? 0 : x.toString().length(); }

  // The interval analysis knows this copyOf, but no shipped specification would say so in the report.
  static void unlisted(float[] a, int n) {
    java.util.Arrays.copyOf(a, n);
    for (int i = 0; i < 3; i++) {
      assert n >= 0;
    }
  }
}
