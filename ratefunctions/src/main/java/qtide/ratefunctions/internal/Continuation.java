package qtide.ratefunctions.internal;

/**
 * Extends an expression from whole numbers to the real states that a limit averages over. The
 * result has the same value wherever the chain can be, and is continuous in between. A quotient,
 * logarithm or root that is safe on the chain is made safe everywhere.
 */
public final class Continuation {
  private final Region region;
  private final boolean guards;

  /**
   * A continuation from the states of a region.
   *
   * @param guards false if expressions are only taken at the mean, which needs no guard
   */
  public Continuation(Region region, boolean guards) {
    this.region = region;
    this.guards = guards;
  }

  public Expr of(Expr expr) {
    if (!expr.hasState() || expr.isLeaf()) {
      return expr;
    }
    Expr a = of(expr.left());
    Expr b = of(expr.right());
    return switch (expr.op) {
      case GREATER -> comparison(a, b);
      case FLOOR -> floor(a);
      case DIVIDE -> guards && b.hasState() ? quotient(a, b) : expr.with(a, b);
      case LOG -> expr.with(guards ? positive(a) : a, b);
      case SQRT -> expr.with(guards ? notNegative(a) : a, b);
      case POWER -> expr.with(guards ? base(a, b) : a, b);
      default -> expr.with(a, b);
    };
  }

  private Expr quotient(Expr a, Expr b) {
    if (Region.REALS.range(b).high() < 0) {
      return Expr.of(Op.DIVIDE, a, b);
    }
    Expr minus = Expr.number(-1);
    if (region.range(b).high() <= 0) {
      return Expr.of(Op.DIVIDE, a, positive(b.times(minus))).times(minus);
    }
    Expr safe = positive(b);
    // A small denominator would magnify a numerator that the Gaussian takes below zero.
    return Expr.of(Op.DIVIDE, safe.equals(b) ? a : notNegative(a), safe);
  }

  private Expr base(Expr base, Expr exponent) {
    if (!(region.range(exponent).low() >= 0)) {
      return positive(base);
    }
    return exponent.isWhole() && !exponent.hasState() ? base : notNegative(base);
  }

  /** A count that must not be zero is at least one step, or the chain itself is at fault. */
  private Expr positive(Expr expr) {
    if (Region.REALS.range(expr).low() > 0) {
      return expr;
    }
    double least = region.range(expr).low();
    WholeForm form = least == 0 ? WholeForm.of(expr) : null;
    least = form != null && form.offset().isNumber() ? Math.abs(form.unit()) : least;
    return least > 0 ? Expr.of(Op.MAX, expr, Expr.number(least)) : expr;
  }

  private Expr notNegative(Expr expr) {
    boolean needed = !(Region.REALS.range(expr).low() >= 0) && region.range(expr).low() >= 0;
    return needed ? Expr.of(Op.MAX, expr, Expr.ZERO) : expr;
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
