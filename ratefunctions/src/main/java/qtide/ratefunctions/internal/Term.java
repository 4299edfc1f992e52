package qtide.ratefunctions.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;

/**
 * A nonlinear ("curved") term of a rate: a function of a few linear forms in the state. It supplies
 * its expectation under a Gaussian law, and that expectation's derivatives in the mean along a few
 * directions. Not thread-safe.
 */
public abstract sealed class Term permits Hinge, Gate, ScaledTerm, Product, QuadratureTerm {
  /** The third-moment closure needs derivatives up to this order. */
  public static final int MAX_ORDER = 5;

  /** The most directions along which derivatives are kept. */
  public static final int MAX_RANK = 6;

  /** A derivative's index is a number in base 6 whose digits are its order in each direction. */
  private static final int[] STEPS = {1, 6, 36, 216, 1296, 7776, 46656};

  final Layout layout;
  final int[] support;

  /** For each form, its weight on each state of the support. */
  final double[][] weights;

  final double[] offsets;
  final double[] derivatives;
  double[][] directions;
  int rank;

  private final Coefficients coefficients;
  private final int[][] weightSlots;
  private final int[] offsetSlots;

  Term(List<Expr> forms, int maxRank, Coefficients coefficients, Layout layout) {
    this.coefficients = coefficients;
    this.layout = layout;
    var expansions = new ArrayList<Expansion>();
    var states = new BitSet();
    for (Expr form : forms) {
      Expansion expansion = Expansion.of(form);
      expansions.add(expansion);
      for (int state : expansion.linear().keySet()) {
        states.set(state);
      }
    }
    support = Formula.members(states);
    weights = new double[forms.size()][support.length];
    weightSlots = new int[forms.size()][support.length];
    offsets = new double[forms.size()];
    offsetSlots = new int[forms.size()];
    for (int form = 0; form < forms.size(); form++) {
      Expansion expansion = expansions.get(form);
      offsetSlots[form] = coefficients.slotOf(expansion.constant());
      for (int k = 0; k < support.length; k++) {
        Expr weight = expansion.linear().getOrDefault(support[k], Expr.ZERO);
        weightSlots[form][k] = coefficients.slotOf(weight);
      }
    }
    directions = weights;
    rank = Math.min(forms.size(), maxRank);
    // A scaled term needs one more derivative of its hinge or gate.
    derivatives = new double[STEPS[rank] + 1];
  }

  /**
   * Compiles one of the {@linkplain Expansion#curved curved terms}.
   *
   * @param owner what messages call the expression, such as {@code transition "serve"}
   * @param counts whether to use the fact that states are whole and never negative
   */
  public static Term of(
      Expr term, String owner, boolean counts, Coefficients coefficients, Layout layout) {
    Expr form = Hinge.formOf(term);
    if (form != null) {
      return new Hinge(form, counts, coefficients, layout);
    }
    form = Gate.formOf(term);
    if (form != null) {
      return new Gate(form, counts, coefficients, layout);
    }
    if (ScaledTerm.matches(term)) {
      return ScaledTerm.compile(term, owner, counts, coefficients, layout);
    }
    Map<Expr, Integer> factors = Product.factors(term);
    return factors != null
        ? new Product(factors, coefficients, layout)
        : QuadratureTerm.of(term, owner, coefficients, layout);
  }

  /** Takes the coefficients' current values. */
  public void refresh() {
    for (int form = 0; form < offsets.length; form++) {
      offsets[form] = coefficients.get(offsetSlots[form]);
      for (int k = 0; k < support.length; k++) {
        weights[form][k] = coefficients.get(weightSlots[form][k]);
      }
    }
  }

  /** Computes the expectation and its derivatives up to {@code order}, for these moments. */
  public abstract void smooth(double[] moments, int order);

  /** Roughly the operations that the last {@link #smooth} took. */
  public double work() {
    return 150.0 * rank + 4.0 * rank * rank * support.length * support.length;
  }

  /** The nearest value that the last expectation can truly have. */
  public double possible(double expectation) {
    return expectation;
  }

  /** The term as {@link #smooth} extends it beyond whole numbers, given as it was written. */
  public Expr asSmoothed(Expr written) {
    return written;
  }

  /** The states that the term depends on. The caller must not change the array. */
  public final int[] support() {
    return support;
  }

  /** The number of directions. */
  public final int rank() {
    return rank;
  }

  /** A direction's weights over the support. The caller must not change the array. */
  public final double[] direction(int index) {
    return directions[index];
  }

  /** What one more derivative along a direction adds to the index of {@link #derivative}. */
  public static int step(int direction) {
    return STEPS[direction];
  }

  /** Adds a multiple of the last expectation's slope in each mean. */
  public final void addSlopes(double factor, double[] byState) {
    for (int a = 0; a < rank; a++) {
      for (int k = 0; k < support.length; k++) {
        byState[support[k]] += factor * derivatives[STEPS[a]] * directions[a][k];
      }
    }
  }

  /** The expectation at index 0, and its derivatives at sums of {@linkplain #step steps}. */
  public final double derivative(int index) {
    return derivatives[index];
  }

  /**
   * Writes E[f] at an index and then E[f y], for the Gaussian whose moments start the array. By
   * Stein's identity, E[f y] is the covariance times the gradient of E[f].
   */
  public void writeGaussian(double[] values, int at) {
    smooth(values, 1);
    values[at] = derivatives[0];
    Arrays.fill(values, at + 1, at + 1 + layout.states(), 0);
    for (int k = 0; k < support.length; k++) {
      double slope = 0;
      for (int a = 0; a < rank; a++) {
        slope += derivatives[STEPS[a]] * directions[a][k];
      }
      for (int i = 0; i < layout.states(); i++) {
        values[at + 1 + i] += slope * values[layout.pair(support[k], i)];
      }
    }
  }

  final double mean(int form, double[] moments) {
    double sum = offsets[form];
    for (int k = 0; k < support.length; k++) {
      sum += weights[form][k] * moments[support[k]];
    }
    return sum;
  }

  final double covariance(int first, int second, double[] moments) {
    double sum = 0;
    for (int k = 0; k < support.length; k++) {
      for (int l = 0; l < support.length; l++) {
        sum +=
            weights[first][k] * weights[second][l] * moments[layout.pair(support[k], support[l])];
      }
    }
    return sum;
  }
}
