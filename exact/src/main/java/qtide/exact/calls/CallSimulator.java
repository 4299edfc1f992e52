package qtide.exact.calls;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import org.hipparchus.distribution.continuous.GammaDistribution;
import qtide.exact.calls.internal.Arrivals;
import qtide.exact.calls.internal.Caller;
import qtide.exact.calls.internal.Line;
import qtide.exact.calls.internal.Piece;
import qtide.exact.calls.internal.Replication;
import qtide.exact.calls.internal.Tally;
import qtide.profiles.Decimals;
import qtide.profiles.Grid;
import qtide.profiles.InputException;
import qtide.ratefunctions.queue.CallQueue;
import qtide.ratefunctions.queue.CallQueue.Start;
import qtide.ratefunctions.queue.Centre;
import qtide.ratefunctions.queue.ClosedTime;
import qtide.ratefunctions.queue.internal.Level;
import qtide.ratefunctions.queue.internal.VolumeQuantile;

/**
 * Simulates a {@link Centre} caller by caller. Immutable.
 *
 * <p>The queue runs through the gaps of the grid, and after its end until the last measured caller
 * is answered or gone. Callers who are sent back by a drop in staffing keep their remaining work
 * and draw fresh patience. A wait is the time to the first answer. With exponential laws, the
 * numbers in system and orbit are those of the Markov chain.
 */
public final class CallSimulator {
  private static final int MAX_INTERVALS = 200_000;

  /** Calls and pieces over all replications: about an hour on one core. */
  static final double MAX_STEPS = 5e10;

  private static final double MAX_VOLUME_CV = 2;

  private final Centre centre;
  private final Grid grid;
  private final Start start;
  private final double answerWithin;
  private final double volumeCv;
  private final boolean replays;

  private CallSimulator(
      Centre centre,
      Grid grid,
      Start start,
      double answerWithin,
      double volumeCv,
      boolean replays) {
    this.centre = centre;
    this.grid = grid;
    this.start = start;
    this.answerWithin = answerWithin;
    this.volumeCv = volumeCv;
    this.replays = replays;
  }

  /** Starts empty at the start of the grid, and leaves the service level undefined. */
  public static CallSimulator of(CallQueue queue, Grid grid) {
    return of(Centre.of(queue), grid);
  }

  /**
   * As {@link #of(CallQueue, Grid)}, under a centre's rules. The backlog cannot wait in closed
   * time.
   */
  public static CallSimulator of(Centre centre, Grid grid) {
    requireSimulable(centre, grid);
    return new CallSimulator(
        centre,
        grid,
        Start.empty(grid.from()),
        Double.NaN,
        centre.volumeCv().isConstant() ? centre.volumeCv().max() : 0,
        false);
  }

  static void requireSimulable(Centre centre, Grid grid) {
    if (centre.closed() == ClosedTime.WAIT && grid.gaps() > 0) {
      throw new InputException(
          "a backlog that waits in closed time needs a Forecaster, which takes that time out");
    }
    if (grid.size() > MAX_INTERVALS) {
      throw new InputException(
          "a simulation reports at most "
              + MAX_INTERVALS
              + " intervals, not "
              + grid.size()
              + "; take a longer step");
    }
  }

  /** A start before the grid warms the queue up. */
  public CallSimulator startingFrom(Start state) {
    if (state.time() > grid.from()) {
      throw new InputException("a simulation cannot start after its first interval does");
    }
    for (double callers : new double[] {state.system(), state.orbit()}) {
      if (callers != Math.rint(callers) || callers > Replication.MAX_CALLERS) {
        throw new InputException(
            "a simulation starts from a whole number of callers up to "
                + Replication.MAX_CALLERS
                + ", not "
                + Decimals.format(callers));
      }
    }
    return new CallSimulator(centre, grid, state, answerWithin, volumeCv, replays);
  }

  /** The threshold of the service level; NaN for none. */
  public CallSimulator answeringWithin(double threshold) {
    if (threshold < 0) {
      throw new InputException("the time to answer within must not be negative");
    }
    return new CallSimulator(centre, grid, start, threshold, volumeCv, replays);
  }

  /** Multiplies the arrival rate of each replication by a gamma factor with mean 1 and this cv. */
  public CallSimulator withVolumeCv(double cv) {
    if (!(cv >= 0 && cv <= MAX_VOLUME_CV)) {
      throw new InputException("the volume cv must be from 0 to 2, but is " + Decimals.format(cv));
    }
    return new CallSimulator(centre, grid, start, answerWithin, cv, replays);
  }

  /**
   * Takes the calls expected in each interval of the grid as a count that was observed. Exactly so
   * many come in every replication, at independent times that follow the rate within the interval.
   * The volume's uncertainty and the variability of arrivals then play no part.
   */
  public CallSimulator replayingCounts() {
    return new CallSimulator(centre, grid, start, answerWithin, volumeCv, true);
  }

  public SimulatedDay simulate(Replications replications) {
    List<Piece> pieces = Piece.cover(centre, grid, start.time());
    var samples = new DaySamples(grid, answerWithin);
    double shortAbandon = centre.shortAbandon(answerWithin);
    replications.run(
        steps(pieces, replications.count()),
        random -> play(pieces, random, DayTally.ofQueue(grid.size(), answerWithin, shortAbandon)),
        samples::add);
    return samples.day();
  }

  /**
   * Shows the replications that {@link #simulate} sums, in order. Each holds the callers in system
   * and in orbit at the end of one interval after another. For Qtide's own use; not promised.
   */
  public void forEachPath(Replications replications, Consumer<double[]> reader) {
    List<Piece> pieces = Piece.cover(centre, grid, start.time());
    replications.run(
        steps(pieces, replications.count()),
        random -> {
          DayTally day =
              play(pieces, random, DayTally.ofQueue(grid.size(), Double.NaN, Double.NaN));
          double[] path = new double[2 * grid.size()];
          Arrays.setAll(
              path,
              i -> day.interval(i / 2).get(i % 2 == 0 ? Level.MEAN_SYSTEM : Level.MEAN_ORBIT));
          return path;
        },
        reader);
  }

  /** Plays one replication, and reports each attempt at the time when its wait ends. */
  public void log(long seed, Consumer<Call> listener) {
    List<Piece> pieces = Piece.cover(centre, grid, start.time());
    steps(pieces, 1);
    play(
        pieces,
        new SplittableRandom(seed).split(),
        new Tally() {
          @Override
          public void answered(double arrival, double wait, double handleTime, boolean isRedial) {
            listener.accept(new Call(arrival, wait, handleTime, true, isRedial));
          }

          @Override
          public void answeredAtOnce(double time, double handleTime, boolean isRedial) {
            answered(time, 0, handleTime, isRedial);
          }

          @Override
          public void balked(double time, boolean isRedial) {
            listener.accept(new Call(time, 0, 0, false, isRedial));
          }

          @Override
          public void abandoned(Caller caller, double wait) {
            if (!caller.wasAnswered()) {
              listener.accept(new Call(caller.arrival(), wait, 0, false, caller.isRedial()));
            }
          }
        });
  }

  private double steps(List<Piece> pieces, int replications) {
    return affordable(start.system() + start.orbit() + steps(pieces), replications);
  }

  /** The calls and pieces of one replication. */
  static double steps(List<Piece> pieces) {
    return pieces.size() + pieces.stream().mapToDouble(Piece::expectedArrivals).sum();
  }

  /** Returns the steps of one replication, unless all replications together have too many. */
  static double affordable(double steps, int replications) {
    if (steps * replications > MAX_STEPS) {
      throw new InputException(
          "this would simulate "
              + Decimals.format(Math.rint(steps * replications))
              + " calls, and the limit is "
              + Decimals.format(MAX_STEPS)
              + "; use fewer replications or an analytic method");
    }
    return steps;
  }

  private <T extends Tally> T play(List<Piece> pieces, SplittableRandom random, T tally) {
    Arrivals arrivals = replays ? new Replay(pieces, random) : renewals(pieces, random);
    var blocking = new Line.Blocking(centre.lines(), true);
    Replication.ofOnePool(centre, pieces, arrivals, blocking, random, tally)
        .play((int) start.system(), (int) start.orbit());
    return tally;
  }

  /** Draws the volume of one replication, and starts its arrivals. */
  private Arrivals renewals(List<Piece> pieces, SplittableRandom random) {
    double volume = 1;
    if (volumeCv > 0) {
      double variance = volumeCv * volumeCv;
      volume =
          new GammaDistribution(1 / variance, variance)
              .inverseCumulativeProbability(random.nextDouble());
    }
    boolean varies = volumeCv == 0 && !centre.volumeCv().isConstant();
    return Renewals.of(
        centre,
        volume,
        varies ? atQuantile(random.nextGaussian(), centre, pieces) : pieces,
        random);
  }

  /** The pieces with each one's volume at the quantile of its own law that has a normal score. */
  static List<Piece> atQuantile(double score, Centre centre, List<Piece> pieces) {
    var factor = new VolumeQuantile(score, centre.volumeCv());
    return pieces.stream()
        .map(piece -> piece.scaled(factor.applyAsDouble(piece.volumeCv())))
        .toList();
  }
}
