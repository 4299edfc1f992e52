package qtide.ratefunctions.internal;

/** Builds conditions and choices from comparisons, which are 1 or 0. */
public final class Conditions {
  private Conditions() {}

  /** 1 where an expression is not zero. One that is already 1 or 0 keeps its closed form. */
  public static Expr truth(Expr expr) {
    return isTruth(expr)
        ? expr
        : Expr.of(Op.GREATER, Expr.ZERO, expr).plus(Expr.of(Op.GREATER, expr, Expr.ZERO));
  }

  private static boolean isTruth(Expr expr) {
    return switch (expr.op) {
      case NUMBER -> expr.is(0) || expr.is(1);
      case GREATER -> true;
      case ADD -> Region.areOpposite(expr.left(), expr.right());
      case SUBTRACT -> expr.left().is(1) && isTruth(expr.right());
      case MULTIPLY, WHEN -> isTruth(expr.left()) && isTruth(expr.right());
      default -> false;
    };
  }

  public static Expr not(Expr test) {
    Expr truth = truth(test);
    return truth.op == Op.SUBTRACT ? truth.right() : Expr.ONE.minus(truth);
  }

  /** The value where the test holds, and zero elsewhere, even if it is undefined there. */
  public static Expr when(Expr test, Expr value) {
    boolean guards = mayFail(value, test.hasState(), readsTime(test));
    return guards ? Expr.of(Op.WHEN, truth(test), value) : truth(test).times(value);
  }

  /** Whether it divides by, or takes a root or logarithm of, something that the test can see. */
  private static boolean mayFail(Expr expr, boolean onState, boolean onTime) {
    if (expr.isLeaf()) {
      return expr.isNumber() && !Double.isFinite(expr.number);
    }
    Expr argument =
        switch (expr.op) {
          case DIVIDE -> expr.right();
          case LOG, SQRT -> expr.left();
          case POWER -> expr.right().isWhole() && expr.right().number > 0 ? Expr.ONE : expr.left();
          default -> Expr.ONE;
        };
    return argument.is(0)
        || (onState && argument.hasState())
        || (onTime && readsTime(argument))
        || mayFail(expr.left(), onState, onTime)
        || mayFail(expr.right(), onState, onTime);
  }

  /** Whether it holds the time, or a column that changes. */
  public static boolean readsTime(Expr expr) {
    return expr.isLeaf()
        ? expr.op == Op.TIME || expr.op == Op.SIGNAL
        : readsTime(expr.left()) || readsTime(expr.right());
  }
}
