package qtide.scheduling.internal.program;

import java.util.ArrayList;
import java.util.List;

/** A linear cost to make least, over variables of which some must be whole numbers. */
public final class Program {
  private static final int CONTINUOUS = -1;

  private final List<Variable> variables = new ArrayList<>();
  private final List<Sum> zeros = new ArrayList<>();
  private final List<Sum> nonNegatives = new ArrayList<>();
  private final Sum cost = new Sum();

  /**
   * One unknown.
   *
   * @param rank variables of a lower rank are made whole first
   * @param present its value in the solution that is to be improved, or NaN if that follows from
   *     the others
   */
  record Variable(double least, double most, int rank, double present) {
    boolean isWhole() {
      return rank != CONTINUOUS;
    }
  }

  /** A new variable from zero to {@code most}, at a price for each unit. */
  public Sum amount(double most, double price) {
    Sum amount = add(new Variable(0, most, CONTINUOUS, Double.NaN));
    charge(price, amount);
    return amount;
  }

  /** A new whole variable. Those of a lower rank are settled first. */
  public Sum whole(double least, double most, int rank) {
    return whole(least, most, rank, Double.NaN);
  }

  /**
   * As {@link #whole(double, double, int)}, with its value in a solution that is to be improved.
   */
  public Sum whole(double least, double most, int rank, double present) {
    return add(new Variable(least, most, rank, present));
  }

  private Sum add(Variable variable) {
    variables.add(variable);
    return Sum.ofVariable(variables.size() - 1);
  }

  public void charge(double price, Sum amount) {
    cost.plus(price, amount);
  }

  /** A rule in which nothing can vary is left out, here and in {@link #requireEqual}. */
  public void requireAtLeast(Sum larger, Sum smaller) {
    require(nonNegatives, larger, smaller);
  }

  public void requireEqual(Sum one, Sum other) {
    require(zeros, one, other);
  }

  private static void require(List<Sum> rules, Sum left, Sum right) {
    Sum difference = new Sum().plus(1, left).plus(-1, right);
    if (!difference.isConstant()) {
      rules.add(difference);
    }
  }

  List<Variable> variables() {
    return variables;
  }

  List<Sum> zeros() {
    return zeros;
  }

  List<Sum> nonNegatives() {
    return nonNegatives;
  }

  public Sum cost() {
    return cost;
  }

  /** Whether some values keep every bound and rule, to within a tolerance. */
  boolean allows(double[] values, double tolerance) {
    for (int i = 0; i < values.length; i++) {
      Variable variable = variables.get(i);
      if (!(values[i] >= variable.least - tolerance && values[i] <= variable.most + tolerance)) {
        return false;
      }
    }
    return zeros.stream().allMatch(rule -> Math.abs(rule.at(values)) <= tolerance)
        && nonNegatives.stream().allMatch(rule -> rule.at(values) >= -tolerance);
  }
}
