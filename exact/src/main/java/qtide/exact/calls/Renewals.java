package qtide.exact.calls;

import java.util.List;
import java.util.SplittableRandom;
import org.hipparchus.analysis.solvers.BrentSolver;
import qtide.exact.calls.internal.Arrivals;
import qtide.exact.calls.internal.Piece;
import qtide.ratefunctions.queue.Centre;
import qtide.ratefunctions.queue.internal.ArrivalGaps;
import qtide.ratefunctions.times.TimeLaw;

/**
 * A renewal process run on the cumulative arrival rate. Its gaps are counted in expected arrivals,
 * so their mean sets the volume, and exponential gaps make it Poisson.
 */
final class Renewals implements Arrivals {
  private final TimeLaw gaps;
  private final SplittableRandom random;
  private final List<Piece> pieces;
  private int present = -1;
  private Piece piece;

  /** Expected arrivals from the start of the piece to the next arrival. */
  private double untilArrival;

  /** Expected arrivals before the piece. */
  private double passed;

  private final double firstGap;
  private long count;

  private Renewals(TimeLaw gaps, double firstGap, List<Piece> pieces, SplittableRandom random) {
    this.gaps = gaps;
    this.random = random;
    this.pieces = pieces;
    piece = pieces.get(0);
    this.firstGap = firstGap;
    untilArrival = firstGap;
  }

  /** A centre's first attempts, with their rate multiplied by a volume. */
  static Renewals of(Centre centre, double volume, List<Piece> pieces, SplittableRandom random) {
    TimeLaw gaps =
        centre.hasPoissonArrivals() || volume == 0
            ? TimeLaw.exponential(1 / volume)
            : ArrivalGaps.withScv(centre.arrivalScv()).withMean(1 / volume);
    return inEquilibrium(gaps, pieces, random);
  }

  /** Starts as if a caller had just come, which a run with a warm-up soon forgets. */
  static Renewals afterAnArrival(TimeLaw gaps, List<Piece> pieces, SplittableRandom random) {
    return new Renewals(gaps, gaps.sample(random), pieces, random);
  }

  /** Starts partway through a gap, so that the mean count is right from the first moment. */
  static Renewals inEquilibrium(TimeLaw gaps, List<Piece> pieces, SplittableRandom random) {
    return gaps.isExponential()
        ? afterAnArrival(gaps, pieces, random)
        : new Renewals(gaps, remainder(gaps, random.nextDouble()), pieces, random);
  }

  @Override
  public double nextPiece() {
    if (present >= 0) {
      untilArrival -= piece.expectedArrivals();
      passed += piece.expectedArrivals();
    }
    piece = pieces.get(++present);
    return piece.timeOfArrivals(untilArrival);
  }

  @Override
  public double next() {
    count++;
    untilArrival += gaps.sample(random);
    return piece.timeOfArrivals(untilArrival);
  }

  /** A gap that has a memory counts in full as soon as it is drawn (Wald's identity). */
  @Override
  public double surplus(double time) {
    double covered =
        gaps.isExponential() ? piece.expectedArrivalsBy(time) : untilArrival - firstGap;
    return count - (passed + covered) / gaps.mean();
  }

  /** A quantile of what is left of the gap that is in progress at a time chosen at random. */
  private static double remainder(TimeLaw gaps, double probability) {
    TimeLaw shape = gaps.withMean(1);
    double share = Math.min(probability, 1 - 1e-9);
    double beyond = 1;
    while (shape.integratedSurvival(beyond) < share) {
      beyond *= 2;
    }
    return gaps.mean()
        * new BrentSolver().solve(200, time -> shape.integratedSurvival(time) - share, 0, beyond);
  }
}
