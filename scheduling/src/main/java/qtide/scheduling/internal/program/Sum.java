package qtide.scheduling.internal.program;

import java.util.LinkedHashMap;
import java.util.Map;

/** A constant plus multiples of a program's variables. It grows in place. */
public final class Sum {
  private final Map<Integer, Double> weights = new LinkedHashMap<>();
  private double constant;

  public static Sum of(double constant) {
    return new Sum().plus(constant);
  }

  static Sum ofVariable(int variable) {
    var sum = new Sum();
    sum.weights.put(variable, 1.0);
    return sum;
  }

  public Sum plus(double amount) {
    constant += amount;
    return this;
  }

  public Sum plus(double weight, Sum other) {
    constant += weight * other.constant;
    other.weights.forEach(
        (variable, own) ->
            weights.compute(
                variable,
                (same, before) -> {
                  double after = weight * own + (before == null ? 0 : before);
                  return after == 0 ? null : after;
                }));
    return this;
  }

  public boolean isConstant() {
    return weights.isEmpty();
  }

  public double constant() {
    return constant;
  }

  /** Its value when the variables have these values. */
  public double at(double[] values) {
    double sum = constant;
    for (var term : weights.entrySet()) {
      sum += term.getValue() * values[term.getKey()];
    }
    return sum;
  }

  Map<Integer, Double> weights() {
    return weights;
  }
}
