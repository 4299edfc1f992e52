package qtide.ratefunctions.internal;

import java.util.List;
import java.util.Map;
import qtide.profiles.Piecewise;

/** A set of states, and the range of any expression over it and over all times. Immutable. */
public final class Region {
  /** All states from zero up. */
  public static final Region COUNTS = new Region(List.of(), true);

  /** All real states, which is where a Gaussian has mass. */
  static final Region REALS = new Region(List.of(), false);

  private static final double INFINITY = Double.POSITIVE_INFINITY;
  private static final Range ANY = new Range(-INFINITY, INFINITY);

  private final List<Ceiling> ceilings;
  private final boolean counts;

  /** A sum of states with positive weights is at most some number. */
  record Ceiling(Map<Integer, Double> weights, double most) {}

  /** Bounds on a value. Both are NaN if it may be undefined. */
  public record Range(double low, double high) {
    /** The nearest value within the bounds. */
    public double clamp(double value) {
      return value < low ? low : value > high ? high : value;
    }

    /** The greatest variance of a law with this mean (Bhatia and Davis). */
    public double mostVariance(double mean) {
      if (mean == low || mean == high) {
        return 0;
      }
      return Double.isFinite(high - low) ? (mean - low) * (high - mean) : INFINITY;
    }
  }

  private Region(List<Ceiling> ceilings, boolean counts) {
    this.ceilings = ceilings;
    this.counts = counts;
  }

  static Region under(List<Ceiling> ceilings) {
    return new Region(ceilings, true);
  }

  List<Ceiling> ceilings() {
    return ceilings;
  }

  /** Whether a state is under every ceiling. */
  public boolean contains(double[] state) {
    for (Ceiling ceiling : ceilings) {
      double sum = 0;
      for (var entry : ceiling.weights.entrySet()) {
        sum += entry.getValue() * state[entry.getKey()];
      }
      if (sum > ceiling.most) {
        return false;
      }
    }
    return true;
  }

  /** The range of one state. */
  public Range range(int state) {
    double most = INFINITY;
    for (Ceiling ceiling : ceilings) {
      Double weight = ceiling.weights.get(state);
      most = weight == null ? most : Math.min(most, ceiling.most / weight);
    }
    return new Range(0, most);
  }

  public Range range(Expr expr) {
    if (expr.isNumber()) {
      return new Range(expr.number, expr.number);
    }
    if (expr.op == Op.SIGNAL) {
      Piecewise signal = expr.piecewise();
      return signal.isStepwise() ? new Range(signal.min(), signal.max()) : ANY;
    }
    if (expr.hasState() && Expansion.isLinear(expr)) {
      return ofLinear(Expansion.of(expr));
    }
    if (expr.isLeaf()) {
      return ANY;
    }
    if (expr.op == Op.GREATER) {
      Range gap = range(expr.left().minus(expr.right()));
      return new Range(gap.low > 1e-9 ? 1 : 0, gap.high <= 0 ? 0 : 1);
    }
    if (expr.op == Op.ADD && areOpposite(expr.left(), expr.right())) {
      return new Range(
          Math.max(range(expr.left()).low, range(expr.right()).low),
          Math.max(range(expr.left()).high, range(expr.right()).high));
    }
    return combine(expr, range(expr.left()), range(expr.right()));
  }

  /** Whether these are a > b and b > a, whose sum is a != b. */
  static boolean areOpposite(Expr first, Expr second) {
    return first.op == Op.GREATER
        && second.equals(Expr.of(Op.GREATER, first.right(), first.left()));
  }

  private static Range combine(Expr node, Range a, Range b) {
    boolean product = node.op == Op.MULTIPLY;
    if (((product || node.op == Op.DIVIDE) && isZero(a)) || (product && isZero(b))) {
      return new Range(0, 0);
    }
    var cells = new Ranges(3);
    cells.set(0, a.low, a.high);
    cells.set(1, b.low, b.high);
    cells.apply(2, node, 0, node.left().equals(node.right()) ? 0 : 1);
    return new Range(cells.low(2), cells.high(2));
  }

  private static boolean isZero(Range range) {
    return range.low == 0 && range.high == 0;
  }

  private Range ofLinear(Expansion form) {
    if (!counts && !form.linear().isEmpty()) {
      return ANY;
    }
    Range constant = range(form.constant());
    return new Range(constant.low - most(form, -1), constant.high + most(form, 1));
  }

  /** The most that the states' part of a form, times a sign, can be. */
  private double most(Expansion form, int sign) {
    double oneByOne = 0;
    double[] together = new double[ceilings.size()];
    for (var entry : form.linear().entrySet()) {
      Range weights = range(entry.getValue());
      double weight = sign > 0 ? weights.high : -weights.low;
      if (weight <= 0) {
        continue;
      }
      double alone = INFINITY;
      for (int c = 0; c < together.length; c++) {
        Double share = ceilings.get(c).weights.get(entry.getKey());
        double bound = share == null ? INFINITY : weight * ceilings.get(c).most / share;
        alone = Math.min(alone, bound);
        together[c] = Math.max(together[c], bound);
      }
      oneByOne += alone;
    }
    for (double bound : together) {
      oneByOne = Math.min(oneByOne, bound);
    }
    return oneByOne;
  }
}
