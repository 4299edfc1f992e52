package qtide.ratefunctions.internal;

import java.util.BitSet;
import java.util.List;
import java.util.function.IntUnaryOperator;

/** Takes an expression apart by what each part depends on. */
public final class Separation {
  private Separation() {}

  /** A product of a weight in time alone, and a shape that is 1 or depends on the state. */
  public record Factors(Expr weight, Expr shape) {}

  public static Factors factors(Expr expr) {
    if (!expr.hasState()) {
      return new Factors(expr, Expr.ONE);
    }
    if (expr.op == Op.MULTIPLY) {
      Factors a = factors(expr.left());
      Factors b = factors(expr.right());
      return new Factors(a.weight.times(b.weight), a.shape.times(b.shape));
    }
    if (expr.op == Op.DIVIDE && !expr.right().hasState()) {
      Factors top = factors(expr.left());
      return new Factors(Expr.of(Op.DIVIDE, top.weight, expr.right()), top.shape);
    }
    return new Factors(Expr.ONE, expr);
  }

  /** The states that an expression reads. */
  public static BitSet support(Expr expr) {
    var states = new BitSet();
    addStates(expr, states);
    return states;
  }

  private static void addStates(Expr expr, BitSet states) {
    if (expr.op == Op.STATE) {
      states.set((int) expr.number);
    } else if (expr.hasState()) {
      addStates(expr.left(), states);
      addStates(expr.right(), states);
    }
  }

  /** The one group that holds all the states of an expression, or -1. */
  public static int group(Expr expr, IntUnaryOperator groupOf) {
    if (expr.isLeaf()) {
      return expr.hasState() ? groupOf.applyAsInt((int) expr.number) : -1;
    }
    int first = group(expr.left().hasState() ? expr.left() : expr.right(), groupOf);
    boolean both = first >= 0 && expr.left().hasState() && expr.right().hasState();
    return both && group(expr.right(), groupOf) != first ? -1 : first;
  }

  /**
   * The expression in new states, each of which stands for a part. Sums and products are cut into
   * the largest parts that lie in one group; any other function of several groups keeps its states
   * as parts.
   *
   * @param groupOf each state's group, or -1 if it has none
   * @param parts takes the parts, in the order of the new states
   */
  public static Expr overParts(Expr expr, IntUnaryOperator groupOf, List<Expr> parts) {
    if (!expr.hasState()) {
      return expr;
    }
    if (expr.op == Op.STATE || group(expr, groupOf) >= 0) {
      Factors factors = factors(expr);
      if (!parts.contains(factors.shape)) {
        parts.add(factors.shape);
      }
      return factors.weight.times(Expr.state(parts.indexOf(factors.shape)));
    }
    if (expr.op == Op.DIVIDE && group(expr.right(), groupOf) >= 0) {
      return overParts(
          expr.left().times(Expr.of(Op.DIVIDE, Expr.ONE, expr.right())), groupOf, parts);
    }
    boolean cuts =
        switch (expr.op) {
          case ADD, SUBTRACT, MULTIPLY -> true;
          case DIVIDE -> !expr.right().hasState();
          default -> false;
        };
    IntUnaryOperator groups = cuts ? groupOf : state -> -1;
    return expr.with(overParts(expr.left(), groups, parts), overParts(expr.right(), groups, parts));
  }
}
