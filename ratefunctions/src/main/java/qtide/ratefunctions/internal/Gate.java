package qtide.ratefunctions.internal;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** The term {@code min(1, max(u, 0))} of a linear form u, as the difference of two hinges. */
final class Gate extends Term {
  private final Hinge opening;
  private final Hinge open;

  Gate(Expr form, boolean counts, Coefficients coefficients, Layout layout) {
    super(List.of(form), 1, coefficients, layout);
    opening = new Hinge(form, counts, coefficients, layout);
    open = new Hinge(form.minus(Expr.ONE), counts, coefficients, layout);
  }

  static Expr over(Expr form) {
    return Expr.of(Op.MIN, Expr.ONE, Expr.of(Op.MAX, form, Expr.ZERO));
  }

  /** The linear form of a term that is a gate, and otherwise null. */
  static @Nullable Expr formOf(Expr term) {
    if (term.op != Op.MIN || !(term.left().is(1) || term.right().is(1))) {
      return null;
    }
    return Hinge.formOf(term.left().is(1) ? term.right() : term.left());
  }

  @Override
  public void refresh() {
    super.refresh();
    opening.refresh();
    open.refresh();
  }

  @Override
  public void smooth(double[] moments, int order) {
    opening.smooth(moments, order);
    open.smooth(moments, order);
    for (int k = 0; k <= order; k++) {
      derivatives[k] = opening.derivatives[k] - open.derivatives[k];
    }
    if (offsets[0] == Double.POSITIVE_INFINITY) {
      derivatives[0] = 1;
    }
  }

  @Override
  public double possible(double expectation) {
    return Math.max(0, Math.min(1, expectation));
  }
}
