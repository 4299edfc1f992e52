package qtide.ratefunctions.internal;

/**
 * Extends an expression from whole numbers to the real states that a limit averages over. The
 * result has the same value wherever the chain can be, and is continuous in between.
 */
public final class Continuation {
  private Continuation() {}

  public static Expr of(Expr expr) {
    if (!expr.hasState() || expr.isLeaf()) {
      return expr;
    }
    Expr a = of(expr.left());
    Expr b = of(expr.right());
    return switch (expr.op) {
      case GREATER -> comparison(a, b);
      case FLOOR -> floor(a);
      default -> expr.with(a, b);
    };
  }

  /** A ramp from the last whole number where it is false to the first where it is true. */
  private static Expr comparison(Expr a, Expr b) {
    WholeForm gap = WholeForm.of(a.minus(b));
    if (gap == null) {
      return Expr.of(Op.GREATER, a, b);
    }
    Expr edge =
        Expr.of(Op.FLOOR, Expr.of(Op.DIVIDE, gap.offset(), Expr.number(-Math.abs(gap.unit()))));
    return gap.unit() > 0
        ? Gate.over(gap.sum().minus(edge))
        : Expr.ONE.minus(Gate.over(gap.sum().plus(edge.plus(Expr.ONE))));
  }

  /** Where the argument moves in steps of 1/k, its floor rises over the last of them. */
  private static Expr floor(Expr a) {
    WholeForm form = WholeForm.of(a);
    for (int parts = 1; form != null && parts <= 1000; parts++) {
      double step = form.unit() * parts;
      if (Math.abs(step - Math.rint(step)) < 1e-9 && Math.abs(step) > 0.5) {
        Expr offset = Expr.of(Op.FLOOR, form.offset().times(Expr.number(parts)));
        Expr whole = form.sum().times(Expr.number(Math.rint(step))).plus(offset);
        Expr width = Expr.number(1.0 / parts);
        return parts == 1 ? whole : Expr.of(Op.STAIRS, whole.times(width), width);
      }
    }
    return Expr.of(Op.FLOOR, a);
  }
}
