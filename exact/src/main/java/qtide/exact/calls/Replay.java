package qtide.exact.calls;

import java.util.List;
import java.util.SplittableRandom;
import qtide.exact.calls.internal.Arrivals;
import qtide.exact.calls.internal.Piece;

/**
 * Arrivals whose number in each interval is given: it is that interval's expected arrivals. They
 * are the order statistics of uniform draws on the cumulative rate, made one at a time.
 */
final class Replay implements Arrivals {
  /** A count that has been through a rate is this close to whole. */
  private static final double ROUNDING = 1e-6;

  private final List<Piece> pieces;
  private final SplittableRandom random;
  private int present = -1;

  /** The first piece after the present interval. */
  private int nextInterval;

  private long callsLeft;

  /** Expected arrivals from the start of the piece to the next arrival. */
  private double untilArrival;

  /** Expected arrivals from the next arrival to the end of the interval. */
  private double afterArrival;

  Replay(List<Piece> pieces, SplittableRandom random) {
    this.pieces = pieces;
    this.random = random;
  }

  @Override
  public double nextPiece() {
    if (++present == nextInterval) {
      beginInterval();
      return next();
    }
    untilArrival -= pieces.get(present - 1).expectedArrivals();
    return pieces.get(present).timeOfArrivals(untilArrival);
  }

  @Override
  public double next() {
    if (callsLeft == 0) {
      untilArrival = Double.POSITIVE_INFINITY;
    } else {
      // The least of n uniform draws leaves a share of the span that is a uniform to the power 1/n.
      double left = afterArrival * Math.exp(-random.nextExponential() / callsLeft--);
      untilArrival += afterArrival - left;
      afterArrival = left;
    }
    return pieces.get(present).timeOfArrivals(untilArrival);
  }

  /** A count that is not whole is rounded at random, which keeps its mean. */
  private void beginInterval() {
    int interval = pieces.get(present).interval();
    double count = 0;
    while (nextInterval < pieces.size() && pieces.get(nextInterval).interval() == interval) {
      count += pieces.get(nextInterval++).expectedArrivals();
    }
    boolean isWhole = Math.abs(count - Math.rint(count)) < ROUNDING;
    callsLeft = isWhole ? Math.round(count) : (long) (count + random.nextDouble());
    untilArrival = 0;
    afterArrival = count;
  }

  /** Nothing is left to chance but the times. */
  @Override
  public double surplus(double time) {
    return 0;
  }
}
