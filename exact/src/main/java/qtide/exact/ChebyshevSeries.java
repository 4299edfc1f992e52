package qtide.exact;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import qtide.ratefunctions.internal.Scratch;

/**
 * The law as a sum of Chebyshev polynomials of the matrix. For n expected jumps it takes about nine
 * times the root of n terms, where a {@link PowerSeries} takes over n. But the terms have both
 * signs, and grow where the law drifts faster than it spreads. So their size is measured on the
 * way, and the series is given up before rounding could matter.
 */
final class ChebyshevSeries implements JumpSeries {
  /** The series ends when a term has less mass than this. */
  private static final double CUTOFF = 1e-16;

  /** The sizes of all terms may add up to this, which costs under three of the sixteen digits. */
  private static final double MAX_SIZE = 300;

  /** A term's size is measured once in so many terms. */
  private static final int TERMS_PER_CHECK = 12;

  /** Terms that grow make the series longer, up to the weights of this size. */
  private static final double LEAST_WEIGHT = 1e-40;

  /** So many terms are enough for a time that holds about one jump. */
  private static final int SHORT_SERIES = 16;

  /**
   * A watcher needs fewer digits than the run itself, and about twelve take this share of the
   * terms.
   */
  private static final double WATCHED_SHARE = 0.87;

  private static final Scratch SUMS = new Scratch();

  private final Stencil stencil;
  private final double jumps;
  private final int mostTerms;
  private final List<Marginal> marginals;
  private final double[][] end;
  private final double[][] average;

  /** For each marginal in turn, its sums of each term. They last until the thread's next series. */
  private double[][] sums = {};

  private int terms;

  private ChebyshevSeries(Stencil stencil, double jumps, List<Marginal> marginals) {
    this.stencil = stencil;
    this.jumps = jumps;
    mostTerms = BesselWeights.countOver(jumps, LEAST_WEIGHT);
    this.marginals = marginals;

    end = stencil.zeros();
    average = stencil.zeros();
  }

  /** The series, or null if its terms grow too large. */
  static @Nullable JumpSeries of(
      Stencil stencil, double[] start, double expectedJumps, List<Marginal> marginals) {
    var series = new ChebyshevSeries(stencil, expectedJumps, marginals);
    return series.sum(start) ? series : null;
  }

  private boolean sum(double[] start) {
    var weights = new BesselWeights(jumps, mostTerms);
    double[][] even = stencil.rowsOf(start);
    double[][] odd = stencil.zeros();
    stencil.apply(even, odd);
    double[] shares = weights.averaged();
    int widest = 0;
    for (Marginal marginal : marginals) {
      widest = Math.max(widest, marginal.width());
    }
    sums = SUMS.rows(mostTerms * marginals.size(), widest);
    double size = 0;
    for (int k = 0; k + 1 < mostTerms; k += 2) {
      for (int row = 0; row < even.length; row++) {
        Stencil.addTimes(weights.at(k), even[row], weights.at(k + 1), odd[row], end[row]);
        Stencil.addTimes(shares[k], even[row], shares[k + 1], odd[row], average[row]);
      }
      for (int i = 0; i < marginals.size(); i++) {
        marginals.get(i).sumInto(sums[i * mostTerms + k], even);
        marginals.get(i).sumInto(sums[i * mostTerms + k + 1], odd);
      }
      terms = k + 2;
      if (k % TERMS_PER_CHECK == 0) {
        double term = weights.at(k) * Math.max(1, sizeOf(even));
        size += TERMS_PER_CHECK * term;
        if (term < CUTOFF || !(size < MAX_SIZE)) {
          return term < CUTOFF;
        }
      }
      stencil.recur(odd, even);
      stencil.recur(even, odd);
    }
    return false;
  }

  private static double sizeOf(double[][] term) {
    double size = 0;
    for (double[] row : term) {
      size += Stencil.sumOfSizes(row);
    }
    return size;
  }

  @Override
  public double[][] end() {
    return end;
  }

  @Override
  public double[][] average() {
    return average;
  }

  @Override
  public double[] sumsAfter(int marginal, double expectedJumps) {
    return sums(marginal, expectedJumps, 0, false);
  }

  /** A marginal's sums from some place on, after so many jumps or averaged until then. */
  double[] sums(int marginal, double expectedJumps, int first, boolean isMean) {
    double[][] own = Arrays.copyOfRange(sums, marginal * mostTerms, marginal * mostTerms + terms);
    // The terms that the whole time needed, scaled as the weights' width is.
    double reach = WATCHED_SHARE * Math.sqrt(expectedJumps / jumps) * terms + SHORT_SERIES;
    int count = Math.min(terms, (int) reach);
    var bessel = new BesselWeights(expectedJumps, count + 1);
    double[] weights = isMean ? bessel.averaged() : bessel.all();
    double[] masses = new double[marginals.get(marginal).width()];
    int k = 0;
    for (; k + 4 <= count; k += 4) {
      Stencil.addTimes(weights, own, k, masses, first);
    }
    for (; k < count; k++) {
      Stencil.addTimes(weights[k], own[k], masses);
    }
    return masses;
  }
}
