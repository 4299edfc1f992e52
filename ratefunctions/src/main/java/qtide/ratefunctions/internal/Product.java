package qtide.ratefunctions.internal;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A product of powers of linear forms. Its Gaussian moments follow from Stein's identity. */
public final class Product extends Term {
  static final int MAX_DEGREE = 12;

  private final int[] powers;
  private final int[] strides;
  private final int[] exponents;
  private final double[] means;
  private final double[][] covariances;

  /** The expectation of each product of lower powers, at the sum of its powers times strides. */
  private final double[] lower;

  Product(Map<Expr, Integer> factors, Coefficients coefficients, Layout layout) {
    super(List.copyOf(factors.keySet()), MAX_RANK, coefficients, layout);
    powers = new int[rank];
    strides = new int[rank];
    int size = 1;
    int form = 0;
    for (int power : factors.values()) {
      powers[form] = power;
      strides[form++] = size;
      size *= power + 1;
    }
    lower = new double[size];
    exponents = new int[rank];
    means = new double[rank];
    covariances = new double[rank][rank];
  }

  /** The power of each linear form in a product, or null if it is none or is too large. */
  static @Nullable Map<Expr, Integer> factors(Expr term) {
    var factors = new LinkedHashMap<Expr, Integer>();
    return degree(term, factors) <= MAX_DEGREE && factors.size() <= MAX_RANK ? factors : null;
  }

  private static int degree(Expr term, Map<Expr, Integer> factors) {
    if (Expansion.isLinear(term)) {
      factors.put(term, factors.getOrDefault(term, 0) + 1);
      return 1;
    }
    return term.op == Op.MULTIPLY
        ? degree(term.left(), factors) + degree(term.right(), factors)
        : MAX_DEGREE + 1;
  }

  @Override
  public void smooth(double[] moments, int order) {
    for (int a = 0; a < rank; a++) {
      means[a] = mean(a, moments);
      for (int b = 0; b < rank; b++) {
        covariances[a][b] = covariance(a, b, moments);
      }
    }
    for (int index = 0; index < lower.length; index++) {
      int lead = -1;
      for (int a = 0; a < rank; a++) {
        exponents[a] = index / strides[a] % (powers[a] + 1);
        lead = exponents[a] > 0 ? a : lead;
      }
      lower[index] = lead < 0 ? 1 : stein(index - strides[lead], lead);
      storeDerivative(lower[index], order);
    }
  }

  /** E[u g(u)] = E[u] E[g] + sum of Cov(u, v) E[dg/dv], for the product g at {@code rest}. */
  private double stein(int rest, int lead) {
    double sum = means[lead] * lower[rest];
    for (int b = 0; b < rank; b++) {
      int left = exponents[b] - (b == lead ? 1 : 0);
      sum += left > 0 ? left * covariances[lead][b] * lower[rest - strides[b]] : 0;
    }
    return sum;
  }

  private void storeDerivative(double expectation, int order) {
    int index = 0;
    int taken = 0;
    for (int a = 0; a < rank; a++) {
      for (int power = powers[a]; power > exponents[a]; power--) {
        expectation *= power;
        index += step(a);
        taken++;
      }
    }
    if (taken <= order) {
      derivatives[index] = expectation;
    }
  }
}
