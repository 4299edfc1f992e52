package qtide.ratefunctions.internal;

import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * A linear expression as {@code unit * (weights . x) + offset}, where the weights are whole numbers
 * with no common factor and the first is positive. On counts it moves in steps of the unit.
 *
 * @param weights the weight of each state that has one
 * @param unit a number of either sign
 * @param offset an expression in time
 */
record WholeForm(Map<Integer, Double> weights, double unit, Expr offset) {
  private static final int MAX_DENOMINATOR = 100;

  /** Null unless the expression is linear, with constant weights in simple ratios. */
  static @Nullable WholeForm of(Expr expr) {
    if (!Expansion.isLinear(expr)) {
      return null;
    }
    Expansion expansion = Expansion.of(expr);
    double least = Double.POSITIVE_INFINITY;
    double sign = 0;
    for (Expr weight : expansion.linear().values()) {
      if (!weight.isNumber()) {
        return null;
      }
      least = Math.min(least, Math.abs(weight.number));
      sign = sign == 0 ? Math.signum(weight.number) : sign;
    }
    for (int parts = 1; sign != 0 && parts <= MAX_DENOMINATOR; parts++) {
      double unit = sign * least / parts;
      var weights = new TreeMap<Integer, Double>();
      for (var entry : expansion.linear().entrySet()) {
        double weight = entry.getValue().number / unit;
        if (Math.abs(weight - Math.rint(weight)) < 1e-9) {
          weights.put(entry.getKey(), Math.rint(weight));
        }
      }
      if (weights.size() == expansion.linear().size()) {
        return new WholeForm(weights, unit, expansion.constant());
      }
    }
    return null;
  }

  /** The weighted sum of states, which is a whole number. */
  Expr sum() {
    return sumOf(weights);
  }

  boolean hasNegativeWeight() {
    return Collections.min(weights.values()) < 0;
  }

  static Expr sumOf(Map<Integer, Double> weights) {
    Expr sum = Expr.ZERO;
    for (var entry : weights.entrySet()) {
      sum = sum.plus(Expr.state(entry.getKey()).times(Expr.number(entry.getValue())));
    }
    return sum;
  }
}
