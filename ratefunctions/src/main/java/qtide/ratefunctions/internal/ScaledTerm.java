package qtide.ratefunctions.internal;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A linear form v times a hinge or gate h of another, u. By Stein's identity, {@code E[v h(u)] =
 * E[v] H + Cov(u, v) H'}, where H is the expectation of h and H' its slope in the mean of u.
 */
final class ScaledTerm extends Term {
  private final Term inner;

  private ScaledTerm(Expr form, Expr scale, Term inner, Coefficients coefficients, Layout layout) {
    super(List.of(form, scale), 2, coefficients, layout);
    this.inner = inner;
  }

  static boolean matches(Expr term) {
    return term.op == Op.MULTIPLY
        && (Expansion.isLinear(term.left())
            ? formOf(term.right()) != null
            : Expansion.isLinear(term.right()) && formOf(term.left()) != null);
  }

  /** Compiles a term that {@link #matches}. */
  static ScaledTerm compile(
      Expr term, String owner, boolean counts, Coefficients coefficients, Layout layout) {
    boolean scaleFirst = Expansion.isLinear(term.left());
    Expr bent = scaleFirst ? term.right() : term.left();
    return new ScaledTerm(
        Objects.requireNonNull(formOf(bent)),
        scaleFirst ? term.left() : term.right(),
        Term.of(bent, owner, counts, coefficients, layout),
        coefficients,
        layout);
  }

  private static @Nullable Expr formOf(Expr hingeOrGate) {
    Expr form = Hinge.formOf(hingeOrGate);
    return form != null ? form : Gate.formOf(hingeOrGate);
  }

  @Override
  public void refresh() {
    super.refresh();
    inner.refresh();
  }

  @Override
  public void smooth(double[] moments, int order) {
    inner.smooth(moments, order + 1);
    double scale = mean(1, moments);
    double covariance = covariance(0, 1, moments);
    for (int k = 0; k <= order; k++) {
      derivatives[k] = scale * inner.derivatives[k] + covariance * inner.derivatives[k + 1];
      derivatives[k + step(1)] = inner.derivatives[k];
    }
  }
}
