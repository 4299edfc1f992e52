package qtide.limits;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import qtide.ratefunctions.internal.Coefficients;
import qtide.ratefunctions.internal.Expr;
import qtide.ratefunctions.internal.Layout;
import qtide.ratefunctions.internal.Region;

/**
 * The joint moments, up to the third, of expressions in the state at one instant, under a limit's
 * closure.
 *
 * <p>Curved terms of the same states are multiplied and averaged by quadrature. Where terms of
 * different states meet, the one that is nearest to linear is replaced by its regression on the
 * state, which keeps every integral in few dimensions. The standard limit linearises every term.
 */
final class JointMoments {
  private final Limit limit;
  private final Region region;
  private final Layout layout;
  private final String owner;
  private final double[] moments;
  private final Expectations expectations;
  private final Map<List<Integer>, Double> known = new HashMap<>();
  private final Map<List<Integer>, double[]> products = new HashMap<>();
  private double[] expected = {};

  /** A weighted sum of the terms that {@link Expectations} numbers. */
  static final class Sum {
    private final Map<Integer, Double> weights = new HashMap<>();

    Sum add(double factor, Sum other) {
      if (factor != 0) {
        other.weights.forEach((term, weight) -> weights.merge(term, factor * weight, Double::sum));
      }
      return this;
    }
  }

  JointMoments(Limit limit, Region region, Layout layout, String owner, double[] moments) {
    this.limit = limit;
    this.region = region;
    this.layout = layout;
    this.owner = owner;
    this.moments = moments;
    expectations = new Expectations(limit, region, new Coefficients(), layout);
  }

  /** Takes note of an expression that does not depend on time. */
  Sum sumOf(Expr expr) {
    var sum = new Sum();
    expectations.termsOf(expr, owner).forEach((term, w) -> sum.weights.put(term, w.value()));
    return sum;
  }

  /** Call it after the last {@link #sumOf}, and before asking for moments. */
  void evaluate() {
    expectations.refresh();
    expected = expectations.evaluate(moments, null);
  }

  double mean(Sum sum) {
    double mean = 0;
    for (var entry : sum.weights.entrySet()) {
      mean += entry.getValue() * expected[expectations.mean(entry.getKey())];
    }
    return mean;
  }

  /** The covariance of two sums, or the third central moment of three. */
  double central(Sum... sums) {
    return expand(sums, new int[sums.length], 0);
  }

  private double expand(Sum[] sums, int[] terms, int depth) {
    if (depth == sums.length) {
      return ofTerms(terms.clone());
    }
    double total = 0;
    for (var entry : sums[depth].weights.entrySet()) {
      if (entry.getKey() != expectations.constantTerm() && entry.getValue() != 0) {
        terms[depth] = entry.getKey();
        total += entry.getValue() * expand(sums, terms, depth + 1);
      }
    }
    return total;
  }

  private double ofTerms(int... terms) {
    Arrays.sort(terms);
    int last = terms.length - 1;
    if (terms[last - 1] < layout.states()) {
      return expected[
          last == 1
              ? expectations.withState(terms[1], terms[0])
              : expectations.withPair(terms[2], terms[0], terms[1])];
    }
    var key = new ArrayList<Integer>();
    for (int term : terms) {
      key.add(term);
    }
    Double value = known.get(key);
    if (value == null) {
      value = ofCurvedTerms(key);
      known.put(key, value);
    }
    return value;
  }

  /** The terms are in order, so only the first can be a state. */
  private double ofCurvedTerms(List<Integer> terms) {
    boolean withState = terms.get(0) < layout.states();
    List<Integer> curved = terms.subList(withState ? 1 : 0, terms.size());
    boolean alike = limit != Limit.STANDARD;
    for (int term : curved) {
      alike &= Arrays.equals(expectations.support(term), expectations.support(curved.get(0)));
    }
    if (alike) {
      return products.computeIfAbsent(curved, this::average)[withState ? 1 + terms.get(0) : 0];
    }
    int straightest = curved.get(0);
    for (int term : curved) {
      if (limit != Limit.STANDARD && residual(term) < residual(straightest)) {
        straightest = term;
      }
    }
    double[] slopes = expectations.slopes(straightest);
    double total = 0;
    for (int i : expectations.support(straightest)) {
      int[] replaced = terms.stream().mapToInt(term -> term).toArray();
      replaced[terms.indexOf(straightest)] = i;
      total += slopes[i] * ofTerms(replaced);
    }
    return total;
  }

  /** The variance of a curved term that its regression on the state leaves out. */
  private double residual(int term) {
    double variance = ofTerms(term, term);
    double[] slopes = expectations.slopes(term);
    for (int i : expectations.support(term)) {
      variance -= slopes[i] * ofTerms(term, i);
    }
    return variance;
  }

  /** E[p] and then each E[p y], for the product p of curved terms, each less its mean. */
  private double[] average(List<Integer> curved) {
    Expr product = Expr.ONE;
    for (int term : curved) {
      Expr mean = Expr.number(expected[expectations.mean(term)]);
      product = product.times(expectations.smoothed(term).minus(mean));
    }
    double[] average = new double[1 + layout.states()];
    if (product.hasState()) {
      var one = new Expectations(limit, region, new Coefficients(), layout);
      int term = one.wholeTerm(product, owner);
      one.refresh();
      System.arraycopy(one.evaluate(moments, null), one.mean(term), average, 0, average.length);
    }
    return average;
  }
}
