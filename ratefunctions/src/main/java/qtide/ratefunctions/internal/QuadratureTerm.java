package qtide.ratefunctions.internal;

import java.util.ArrayList;
import java.util.List;
import qtide.profiles.InputException;

/**
 * Any other term. Its linear forms are written in as few independent standard normals as their
 * covariance allows, and derivatives come from Hermite weights, so kinks need no derivative.
 */
final class QuadratureTerm extends Term {
  private static final String REMEDY = "; the methods standard, exact and simulate work";

  /** A form whose variance is this share of its parts' is conserved, or a sum of other forms. */
  private static final double DEPENDENT = 1e-11;

  private final String owner;
  private final Formula formula;
  private final NormalQuadrature quadrature;

  /** Whether the term can grow faster than a polynomial, and so have no expectation. */
  private final boolean mayExplode;

  private final double[] means;
  private final double[] lows;
  private final double[] highs;

  /** Form f is means[f] plus the sum over a of loadings[a][f] times normal a. */
  private final double[][] loadings;

  private QuadratureTerm(
      Expr ofForms, List<Expr> forms, String owner, Coefficients coefficients, Layout layout) {
    super(forms, NormalQuadrature.MAX_DIMENSION, coefficients, layout);
    this.owner = owner;
    formula = new Formula(ofForms, coefficients);
    means = new double[forms.size()];
    lows = new double[forms.size()];
    highs = new double[forms.size()];
    loadings = new double[rank][forms.size()];
    directions = new double[rank][support.length];
    mayExplode = ofForms.uses(Op.EXP) || ofForms.uses(Op.POWER) || ofForms.uses(Op.CUSTOM);
    boolean hasFloor = ofForms.uses(Op.FLOOR) || ofForms.uses(Op.STAIRS);
    quadrature = new NormalQuadrature(formula, hasFloor, means, loadings);
  }

  static QuadratureTerm of(Expr term, String owner, Coefficients coefficients, Layout layout) {
    var forms = new ArrayList<Expr>();
    return new QuadratureTerm(overForms(term, forms), forms, owner, coefficients, layout);
  }

  /** The term with each largest linear part replaced by a state that stands for it. */
  private static Expr overForms(Expr expr, List<Expr> forms) {
    if (!expr.hasState()) {
      return expr;
    }
    if (!Expansion.isLinear(expr)) {
      return expr.with(overForms(expr.left(), forms), overForms(expr.right(), forms));
    }
    if (!forms.contains(expr)) {
      forms.add(expr);
    }
    return Expr.state(forms.indexOf(expr));
  }

  @Override
  public void smooth(double[] moments, int order) {
    rank = 0;
    for (int form = 0; form < means.length; form++) {
      means[form] = mean(form, moments);
      double variance = covariance(form, form, moments);
      double noise = DEPENDENT * grossVariance(form, moments) + 1e-24;
      lows[form] = variance > noise ? Double.NEGATIVE_INFINITY : means[form];
      highs[form] = variance > noise ? Double.POSITIVE_INFINITY : means[form];
      for (int a = 0; a < rank; a++) {
        variance -= loadings[a][form] * loadings[a][form];
      }
      if (variance > noise) {
        addNormal(form, Math.sqrt(variance), moments);
      }
    }
    if (Double.isNaN(formula.upperBound(lows, highs, null)) && isFinite(moments)) {
      throw new InputException(
          owner
              + " has no Gaussian expectation, because it takes a logarithm, root or quotient of"
              + " something that can be zero or negative. Guard that with max(x, 1)"
              + REMEDY);
    }
    if (!quadrature.integrate(rank, order, derivatives) && mayExplode) {
      derivatives[0] = Double.NaN;
    }
  }

  @Override
  public double work() {
    return super.work() + quadrature.evaluations() * (60.0 + 15 * formula.size());
  }

  private boolean isFinite(double[] moments) {
    double sum = 0;
    for (int state : support) {
      sum += moments[state] + moments[layout.pair(state, state)];
    }
    return Double.isFinite(sum);
  }

  private double grossVariance(int form, double[] moments) {
    double sum = 0;
    for (int k = 0; k < support.length; k++) {
      sum +=
          weights[form][k]
              * weights[form][k]
              * Math.abs(moments[layout.pair(support[k], support[k])]);
    }
    return sum;
  }

  /** One column of a Cholesky factor, and the direction in the state that gives its normal. */
  private void addNormal(int pivot, double deviation, double[] moments) {
    if (rank == loadings.length) {
      throw new InputException(
          owner + " mixes more than " + rank + " independent quantities in one term" + REMEDY);
    }
    for (int form = 0; form < means.length; form++) {
      double covariance = form < pivot ? 0 : covariance(form, pivot, moments);
      for (int a = 0; a < rank && form >= pivot; a++) {
        covariance -= loadings[a][form] * loadings[a][pivot];
      }
      loadings[rank][form] = covariance / deviation;
    }
    for (int k = 0; k < support.length; k++) {
      double weight = weights[pivot][k];
      for (int a = 0; a < rank; a++) {
        weight -= loadings[a][pivot] * directions[a][k];
      }
      directions[rank][k] = weight / deviation;
    }
    rank++;
  }
}
