package qtide.limits;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import qtide.ratefunctions.internal.Coefficients;
import qtide.ratefunctions.internal.Continuation;
import qtide.ratefunctions.internal.Expansion;
import qtide.ratefunctions.internal.Expr;
import qtide.ratefunctions.internal.Formula;
import qtide.ratefunctions.internal.Hinge;
import qtide.ratefunctions.internal.Layout;
import qtide.ratefunctions.internal.Region;
import qtide.ratefunctions.internal.Term;

/**
 * The expectations that the moment equations need, in one flat array. For each term f, with y the
 * state less its mean, it holds E[f], E[f y] and, for third moments, E[(f - Ef) y y']. For a state
 * these are the moments themselves; for a curved term they depend on the limit.
 */
final class Expectations {
  /** No closed form takes this many operations. */
  private static final double COSTLY_TERM = 1e5;

  private final Limit limit;
  private final Layout layout;
  private final Coefficients coefficients;
  private final MomentBounds bounds;
  private final Continuation continuation;
  private final int momentCount;
  private final int blockSize;
  private final Map<Expr, Integer> numbers = new HashMap<>();
  private final List<String> owners = new ArrayList<>();
  private final List<Expr> exprs = new ArrayList<>();
  private final SkewCorrection skew;
  private final double[] gradient;

  private Term[] terms = new Term[0];
  private Formula[] formulas = new Formula[0];
  private double[] values;
  private boolean strained;

  Expectations(Limit limit, Region region, Coefficients coefficients, Layout layout) {
    bounds = new MomentBounds(region, layout);
    continuation = new Continuation(region, limit != Limit.STANDARD);
    this.limit = limit;
    this.layout = layout;
    this.coefficients = coefficients;
    momentCount = layout.size(limit.order());
    blockSize = 1 + layout.states() + (limit == Limit.SKEW ? layout.pairCount() : 0);
    skew = new SkewCorrection(layout);
    gradient = new double[layout.states()];
    values = new double[0];
  }

  /** Terms are numbered: the states first, then the constant 1, then the curved terms. */
  int constantTerm() {
    return layout.states();
  }

  /** Each term of an expression, with its coefficient. */
  Map<Integer, Expr> termsOf(Expr expr, String owner) {
    Expansion expansion = Expansion.of(continuation.of(expr));
    var found = new LinkedHashMap<>(expansion.linear());
    if (!expansion.constant().equals(Expr.ZERO)) {
      found.put(constantTerm(), expansion.constant());
    }
    for (var entry : expansion.curved().entrySet()) {
      found.put(constantTerm() + 1 + curved(entry.getKey(), owner), entry.getValue());
    }
    return found;
  }

  private int curved(Expr term, String owner) {
    Integer known = numbers.get(term);
    if (known != null) {
      return known;
    }
    int number = owners.size();
    numbers.put(term, number);
    owners.add(owner);
    exprs.add(term);
    if (limit == Limit.STANDARD) {
      formulas = Arrays.copyOf(formulas, number + 1);
      formulas[number] = new Formula(term, coefficients);
    } else {
      terms = Arrays.copyOf(terms, number + 1);
      terms[number] = Term.of(term, owner, true, coefficients, layout);
    }
    return number;
  }

  /** The curved terms of the standard limit; none for the others. */
  Formula[] formulas() {
    return formulas;
  }

  /** Where E[f] lies. */
  int mean(int term) {
    return term < constantTerm() ? term : term == constantTerm() ? momentCount : block(term);
  }

  /** Where E[f y_i] lies, for a term that is not the constant. */
  int withState(int term, int i) {
    return term < constantTerm() ? layout.pair(term, i) : block(term) + 1 + i;
  }

  /** Where E[(f - Ef) y_i y_j] lies, for a term that is not the constant. */
  int withPair(int term, int i, int j) {
    return term < constantTerm() ? layout.triple(term, i, j) : block(term) + 1 + layout.pair(i, j);
  }

  private int block(int term) {
    return momentCount + 1 + (term - constantTerm() - 1) * blockSize;
  }

  /** Takes the coefficients' current values. Call it after the last {@link #termsOf}. */
  void refresh() {
    if (values.length == 0) {
      values = new double[momentCount + 1 + owners.size() * blockSize];
      values[momentCount] = 1;
    }
    for (Term term : terms) {
      term.refresh();
    }
  }

  /**
   * Fills the array, which is reused by the next call.
   *
   * @param sides for the standard limit, the branch of each formula's kinks; null for the true ones
   */
  double[] evaluate(double[] moments, boolean @Nullable [][] sides) {
    System.arraycopy(moments, 0, values, 0, momentCount);
    strained = limit != Limit.STANDARD && bounds.restrain(values, limit.order());
    int at = momentCount + 1;
    for (int i = 0; i < formulas.length; i++, at += blockSize) {
      linearise(formulas[i], sides == null ? null : sides[i], at);
    }
    for (int i = 0; i < terms.length; i++, at += blockSize) {
      Term term = terms[i];
      if (limit == Limit.SKEW) {
        term.smooth(values, Term.MAX_ORDER);
        strained |= skew.write(term, values, at);
      } else {
        term.writeGaussian(values, at);
      }
      double possible = term.possible(values[at]);
      strained |= Math.abs(possible - values[at]) > 0.01;
      values[at] = possible;
    }
    return values;
  }

  private void linearise(Formula formula, boolean @Nullable [] sides, int at) {
    values[at] = formula.value(values, sides);
    if (Double.isNaN(values[at])) {
      // A branch need not be defined beyond its kink, as in sqrt(max(x, 0)).
      values[at] = formula.value(values);
    }
    formula.gradient(gradient);
    Arrays.fill(values, at + 1, at + blockSize, 0);
    for (int k : formula.support()) {
      // A root's slope is infinite at zero, where a count has no variance.
      double slope = Double.isFinite(gradient[k]) ? gradient[k] : 0;
      for (int i = 0; i < gradient.length; i++) {
        values[at + 1 + i] += slope * values[layout.pair(k, i)];
      }
    }
  }

  /** Roughly the operations that the last evaluation took. */
  double work() {
    double work = 2.0 * values.length + 100.0 * formulas.length + bounds.work(limit.order());
    for (Term term : terms) {
      double projections = (term.support().length + 1.0) * term.rank();
      work += term.work() + 6 * projections * blockSize;
    }
    return work;
  }

  /** The owner of a term that took most of the last evaluation's work, and a lot of it. */
  @Nullable String costlyOwner() {
    int costliest = -1;
    double most = Math.max(COSTLY_TERM, work() / (2 * terms.length + 1));
    for (int i = 0; i < terms.length; i++) {
      if (terms[i].work() > most) {
        most = terms[i].work();
        costliest = i;
      }
    }
    return costliest < 0 ? null : owners.get(costliest);
  }

  /** Whether the last evaluation had to hold a term in bounds. */
  boolean wasStrained() {
    return strained;
  }

  /** The owner of a term whose expectation was last found not to be finite. */
  @Nullable String undefinedOwner() {
    for (int i = 0; i < owners.size(); i++) {
      if (!Double.isFinite(values[momentCount + 1 + i * blockSize])) {
        return owners.get(i);
      }
    }
    return null;
  }

  /** The product of two curved terms as a term, or -1 where {@link #hingeVariance} serves. */
  int product(int first, int second, String owner) {
    int a = first - constantTerm() - 1;
    int b = second - constantTerm() - 1;
    if (a == b && terms[a] instanceof Hinge) {
      return -1;
    }
    return wholeTerm(exprs.get(a).times(exprs.get(b)), owner);
  }

  /** A curved term as the closure averages it, after {@link #refresh}. */
  Expr smoothed(int term) {
    int index = term - constantTerm() - 1;
    return terms[index].asSmoothed(exprs.get(index));
  }

  /** The states that a curved term depends on. */
  int[] support(int term) {
    int index = term - constantTerm() - 1;
    return limit == Limit.STANDARD ? formulas[index].support() : terms[index].support();
  }

  /** The slope of a curved term's expectation in each mean, at the last evaluation. */
  double[] slopes(int term) {
    int index = term - constantTerm() - 1;
    double[] slopes = new double[layout.states()];
    if (limit == Limit.STANDARD) {
      formulas[index].gradient(slopes);
      Arrays.setAll(slopes, i -> Double.isFinite(slopes[i]) ? slopes[i] : 0);
      return slopes;
    }
    terms[index].addSlopes(1, slopes);
    return slopes;
  }

  /** Adds an expression as one curved term, without expanding it, and returns its number. */
  int wholeTerm(Expr expr, String owner) {
    return constantTerm() + 1 + curved(expr, owner);
  }

  /** A hinge's variance at the last evaluation. */
  double hingeVariance(int term) {
    var hinge = (Hinge) terms[term - constantTerm() - 1];
    return hinge.variance(limit == Limit.SKEW ? skew.dampedThird(hinge, values) : 0);
  }
}
