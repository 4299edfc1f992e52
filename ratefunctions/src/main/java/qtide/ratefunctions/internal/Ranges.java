package qtide.ratefunctions.internal;

/** Interval arithmetic on numbered cells. A cell that may be undefined holds NaN. */
public final class Ranges {
  private final double[] lows;
  private final double[] highs;

  Ranges(int size) {
    lows = new double[size];
    highs = new double[size];
  }

  double low(int cell) {
    return lows[cell];
  }

  double high(int cell) {
    return highs[cell];
  }

  void set(int cell, double low, double high) {
    boolean undefined = Double.isNaN(low) || Double.isNaN(high);
    lows[cell] = undefined ? Double.NaN : low;
    highs[cell] = undefined ? Double.NaN : high;
  }

  void apply(int cell, Expr node, int left, int right) {
    Op op = node.op;
    double a = lows[left];
    double b = highs[left];
    double c = lows[right];
    double d = highs[right];
    if (op == Op.WHEN && a == 0 && b == 0) {
      set(cell, 0, 0);
      return;
    }
    if (Double.isNaN(a) || Double.isNaN(c)) {
      set(cell, Double.NaN, Double.NaN);
      return;
    }
    switch (op) {
      case SUBTRACT -> set(cell, a - d, b - c);
      case MULTIPLY, WHEN -> {
        corners(cell, times(a, c), times(a, d), times(b, c), times(b, d));
        lows[cell] = left == right ? Math.max(0, lows[cell]) : lows[cell];
      }
      case GREATER -> set(cell, op.apply(a, d), op.apply(b, c));
      case DIVIDE -> quotient(cell, a, b, c, d);
      case POWER -> power(cell, a, b, c, d);
      case ABS -> set(cell, Math.max(0, Math.max(a, -b)), Math.max(-a, b));
      case LOG -> set(cell, a > 0 ? Math.log(a) : Double.NaN, Math.log(b));
      case CUSTOM -> {
        double value = node.apply(a, c);
        boolean fixed = a == b && c == d;
        set(
            cell,
            fixed ? value : Double.NEGATIVE_INFINITY,
            fixed ? value : Double.POSITIVE_INFINITY);
      }
      case SIN -> wave(cell, op, a, b, Math.PI / 2);
      case COS -> wave(cell, op, a, b, 0);
      default -> set(cell, op.apply(a, c), op.apply(b, d));
    }
  }

  private static double times(double a, double b) {
    return a == 0 || b == 0 ? 0 : a * b;
  }

  private void quotient(int cell, double a, double b, double c, double d) {
    if (c <= 0 && d >= 0) {
      set(cell, Double.NaN, Double.NaN);
    } else {
      corners(cell, times(a, 1 / c), times(a, 1 / d), times(b, 1 / c), times(b, 1 / d));
    }
  }

  private void power(int cell, double a, double b, double c, double d) {
    boolean whole = c == d && c == Math.rint(c);
    boolean hasZero = a <= 0 && b >= 0;
    if ((a < 0 && !whole) || (hasZero && c < 0)) {
      set(cell, Double.NaN, Double.NaN);
    } else {
      corners(cell, Math.pow(a, c), Math.pow(a, d), Math.pow(b, c), Math.pow(b, d));
      lows[cell] = hasZero ? Math.min(0, lows[cell]) : lows[cell];
    }
  }

  private void wave(int cell, Op op, double a, double b, double crest) {
    double first = op.apply(a, 0);
    double last = op.apply(b, 0);
    set(
        cell,
        reaches(a, b, crest + Math.PI) ? -1 : Math.min(first, last),
        reaches(a, b, crest) ? 1 : Math.max(first, last));
  }

  private static boolean reaches(double a, double b, double phase) {
    return phase + 2 * Math.PI * Math.ceil((a - phase) / (2 * Math.PI)) <= b;
  }

  private void corners(int cell, double p, double q, double r, double s) {
    set(cell, Math.min(Math.min(p, q), Math.min(r, s)), Math.max(Math.max(p, q), Math.max(r, s)));
  }
}
