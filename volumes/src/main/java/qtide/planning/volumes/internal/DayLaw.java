package qtide.planning.volumes.internal;

import static qtide.planning.volumes.internal.Vectors.addScaled;
import static qtide.planning.volumes.internal.Vectors.dot;

import java.util.Arrays;
import org.hipparchus.linear.LUDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import qtide.planning.volumes.internal.VolumeModel.Volume;

/**
 * The joint law of one day's true rates. The logarithm of a slot's rate is normal: a weighted sum
 * of factors that the whole day shares, and a part of its own. Counts are Poisson about the rates.
 */
final class DayLaw {
  private static final int MOST_NEWTON_STEPS = 30;
  private static final double NEWTON_TOLERANCE = 1e-6;

  /** No morning moves a rate more than twentyfold, which keeps an erratic history finite. */
  private static final double MOST_LOG_FACTOR = 3;

  /** The share of days whose volume is unusual, and errs by so many times the usual deviation. */
  private static final double UNUSUAL_DAYS = 0.15;

  private static final double UNUSUAL_SPREAD = 2.5;

  private final int[] slots;
  private final double[] calls;
  private final double[][] loadings;
  private final RealMatrix covariance;
  private final double[] ownVariances;

  DayLaw(
      int[] slots,
      double[] calls,
      double[][] loadings,
      RealMatrix covariance,
      double[] ownVariances) {
    this.slots = slots;
    this.calls = calls;
    this.loadings = loadings;
    this.covariance = covariance;
    this.ownVariances = ownVariances;
  }

  /** The place of a slot of the day among the open ones, or a negative number if it is closed. */
  int placeOf(int slot) {
    return Arrays.binarySearch(slots, slot);
  }

  double calls(int place) {
    return calls[place];
  }

  double total() {
    return Arrays.stream(calls).sum();
  }

  double[] shares() {
    double total = total();
    return Arrays.stream(calls).map(value -> value / total).toArray();
  }

  /** The variance of the logarithm of a sum of slots' rates, each taken so many times. */
  double logVariance(double[] times) {
    double total = dot(times, calls);
    double[] loading = new double[loadings[0].length];
    double own = 0;
    for (int i = 0; i < times.length; i++) {
      if (times[i] > 0) {
        double weight = times[i] * calls[i] / total;
        addScaled(loading, weight, loadings[i]);
        own += weight * weight * ownVariances[i];
      }
    }
    return own + variance(loading, covariance);
  }

  private static double variance(double[] loading, RealMatrix covariance) {
    return dot(loading, covariance.operate(loading));
  }

  /** What the believed counts of a day that has begun say of its volume, with no prior. */
  Volume evidence(ScreenedDay today) {
    double[] believed = new double[calls.length];
    Arrays.setAll(believed, i -> today.isBelieved(i) ? 1 : 0);
    double due = dot(believed, calls);
    double[] loading = new double[loadings[0].length];
    for (int i = 0; i < calls.length; i++) {
      addScaled(loading, believed[i] * calls[i] / due, loadings[i]);
    }
    // The first factor is the volume itself. The others are what makes a morning mislead.
    loading[0] = 0;
    double ratio = (today.believedCalls() + 0.5) / (due + 0.5);
    return new Volume(total() * ratio, 1 / due + variance(loading, covariance));
  }

  /**
   * The law given the counts so far, by Laplace's approximation: Newton's method finds the
   * likeliest factors, and the curvature there gives their covariance.
   */
  DayLaw given(ScreenedDay today) {
    int size = loadings[0].length;
    double[] medians = new double[calls.length];
    Arrays.setAll(medians, i -> calls[i] * factor(-variance(loadings[i], covariance) / 2));
    double[] factors = new double[size];
    RealMatrix posterior = covariance;
    double[][] information = {};
    double[] score = {};
    for (int step = 0; step < MOST_NEWTON_STEPS; step++) {
      information = new double[size][size];
      score = new double[size];
      for (int i = 0; i < calls.length; i++) {
        if (today.isBelieved(i)) {
          double shift = dot(loadings[i], factors);
          double mean = medians[i] * factor(shift);
          double precision = 1 / (1 / mean + ownVariances[i]);
          // Far below a count, a full step would overshoot it exponentially.
          double residual = Math.min(today.calls(i) / mean - 1, 1 + 6 / Math.sqrt(mean));
          addScaled(score, precision * (shift + residual), loadings[i]);
          for (int k = 0; k < size; k++) {
            addScaled(information[k], precision * loadings[i][k], loadings[i]);
          }
        }
      }
      // (C^-1 + J)^-1 = (I + C J)^-1 C, which needs no inverse of a nearly singular C.
      RealMatrix system =
          MatrixUtils.createRealIdentityMatrix(size)
              .add(covariance.multiply(MatrixUtils.createRealMatrix(information)));
      posterior = new LUDecomposition(system).getSolver().solve(covariance);
      double[] next = posterior.operate(score);
      addScaled(factors, -1, next);
      double moved = Math.sqrt(dot(factors, factors));
      factors = next;
      if (moved < NEWTON_TOLERANCE) {
        break;
      }
    }
    allowForUnusualDay(factors, posterior, information[0], score[0]);
    double[] means = new double[calls.length];
    for (int i = 0; i < means.length; i++) {
      means[i] =
          medians[i] * factor(dot(loadings[i], factors) + variance(loadings[i], posterior) / 2);
    }
    return new DayLaw(slots, means, loadings, posterior, ownVariances);
  }

  /**
   * Real volumes have heavier tails than the normal law, which would put too much of a large
   * surprise down to the day's shape. So the volume may have a further normal term, and the factors
   * move by its posterior mean.
   *
   * @param information the volume's row of the counts' information
   * @param score the volume's own score
   */
  private void allowForUnusualDay(
      double[] factors, RealMatrix posterior, double[] information, double score) {
    double prior = (UNUSUAL_SPREAD * UNUSUAL_SPREAD - 1) * covariance.getEntry(0, 0);
    double[] explained = posterior.operate(information);
    double narrowing = 1 + prior * (information[0] - dot(information, explained));
    double unexplained = score - dot(information, factors);
    double term = prior * unexplained / narrowing;
    double oddsAgainst =
        (1 / UNUSUAL_DAYS - 1) * Math.sqrt(narrowing) * Math.exp(-term * unexplained / 2);
    factors[0] += term / (1 + oddsAgainst);
    addScaled(factors, -term / (1 + oddsAgainst), explained);
  }

  private static double factor(double log) {
    return Math.exp(Math.max(-MOST_LOG_FACTOR, Math.min(MOST_LOG_FACTOR, log)));
  }
}
