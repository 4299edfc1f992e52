package qtide.exact.calls;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import org.hipparchus.distribution.continuous.GammaDistribution;
import org.jspecify.annotations.Nullable;
import qtide.exact.calls.internal.Arrivals;
import qtide.exact.calls.internal.Caller;
import qtide.exact.calls.internal.ControlVariates;
import qtide.exact.calls.internal.Piece;
import qtide.exact.calls.internal.QueueState;
import qtide.exact.calls.internal.Replication;
import qtide.exact.calls.internal.Tally;
import qtide.profiles.Decimals;
import qtide.profiles.Grid;
import qtide.profiles.InputException;
import qtide.ratefunctions.internal.Normal;
import qtide.ratefunctions.queue.CallQueue;
import qtide.ratefunctions.queue.CallQueue.Start;
import qtide.ratefunctions.queue.Centre;
import qtide.ratefunctions.queue.internal.Level;

/**
 * Simulates a {@link Centre} caller by caller. Immutable.
 *
 * <p>The queue runs through the gaps of the grid, and after its end until the last measured caller
 * is answered or gone. Callers who are sent back by a drop in staffing keep their remaining work
 * and draw fresh patience. A wait is the time to the first answer. With exponential laws, the
 * numbers in system and orbit are those of the Markov chain.
 */
public final class CallSimulator {
  private static final double MAX_VOLUME_CV = 2;

  private final Centre centre;
  private final RunSettings run;
  private final double volumeCv;

  private CallSimulator(Centre centre, RunSettings run, double volumeCv) {
    this.centre = centre;
    this.run = run;
    this.volumeCv = volumeCv;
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
    return new CallSimulator(
        centre,
        RunSettings.of(List.of(centre), grid),
        centre.volumeCv().isConstant() ? centre.volumeCv().max() : 0);
  }

  /** A start before the grid warms the queue up. */
  public CallSimulator startingFrom(Start state) {
    return new CallSimulator(centre, run.startingFrom(state), volumeCv);
  }

  /** The threshold of the service level; NaN for none. */
  public CallSimulator answeringWithin(double threshold) {
    return new CallSimulator(centre, run.answeringWithin(threshold), volumeCv);
  }

  /** Multiplies the arrival rate of each replication by a gamma factor with mean 1 and this cv. */
  public CallSimulator withVolumeCv(double cv) {
    if (!(cv >= 0 && cv <= MAX_VOLUME_CV)) {
      throw new InputException("the volume cv must be from 0 to 2, but is " + Decimals.format(cv));
    }
    return new CallSimulator(centre, run, cv);
  }

  /**
   * Takes the calls expected in each interval of the grid as a count that was observed. Exactly so
   * many come in every replication, at independent times that follow the rate within the interval.
   * The volume's uncertainty and the variability of arrivals then play no part.
   */
  public CallSimulator replayingCounts() {
    return new CallSimulator(centre, run.replaying(), volumeCv);
  }

  /**
   * Has {@link #simulate} replicate until the service level's standard error is at most this in
   * every interval, whatever the count of replications. Control variates then correct the counts of
   * callers, and the shares and waits that are made of them.
   */
  public CallSimulator withPrecision(double standardError) {
    return new CallSimulator(centre, run.withPrecision(standardError), volumeCv);
  }

  /**
   * Has {@link #simulate} use control variates, and stop once the service levels are on the whole
   * as precise as the count of replications would make them without.
   */
  public CallSimulator savingReplications() {
    return new CallSimulator(centre, run.matching(), volumeCv);
  }

  public SimulatedDay simulate(Replications replications) {
    List<Piece> pieces = pieces();
    var samples =
        new DaySamples(
            run.grid(), run.answerWithin(), centre.serviceLevelRule(), IntervalSamples.Of.QUEUE);
    var queue =
        new ControlVariates.Queue(pieces, centre.queue().handleShape(), 1, run.answerWithin());
    boolean isUncertain = !run.replays() && (volumeCv > 0 || !centre.volumeCv().isConstant());
    run.replicate(
        replications,
        run.steps(List.of(pieces), run.fewest(replications)),
        () -> new ControlVariates.Design(List.of(queue), run.grid().size(), isUncertain),
        (design, random) -> play(pieces, random, run.tally(centre, run.answerWithin()), design),
        samples::add,
        List.of(samples));
    return samples.day();
  }

  /**
   * Shows the replications that {@link #simulate} sums, in order. Each holds the callers in system
   * and in orbit at the end of one interval after another.
   */
  public void forEachPath(Replications replications, Consumer<double[]> reader) {
    List<Piece> pieces = pieces();
    replications.run(
        run.steps(List.of(pieces), replications.count()),
        random -> {
          DayTally day = play(pieces, random, run.tally(centre, Double.NaN), null);
          double[] path = new double[2 * run.grid().size()];
          Arrays.setAll(
              path,
              i -> day.interval(i / 2).get(i % 2 == 0 ? Level.MEAN_SYSTEM : Level.MEAN_ORBIT));
          return path;
        },
        reader);
  }

  /** Plays one replication, and reports each attempt at the time when its wait ends. */
  public void log(long seed, Consumer<Call> listener) {
    List<Piece> pieces = pieces();
    double unused = run.steps(List.of(pieces), 1);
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
        },
        null);
  }

  private List<Piece> pieces() {
    return Piece.cover(centre, run.grid(), run.start().time());
  }

  private <T extends Tally> T play(
      List<Piece> pieces,
      SplittableRandom random,
      T tally,
      ControlVariates.@Nullable Design design) {
    double volume = 1;
    double score = Double.NaN;
    double quantile = Double.NaN;
    if (!run.replays() && volumeCv > 0) {
      double variance = volumeCv * volumeCv;
      quantile = random.nextDouble();
      volume = new GammaDistribution(1 / variance, variance).inverseCumulativeProbability(quantile);
    } else if (!run.replays() && !centre.volumeCv().isConstant()) {
      score = random.nextGaussian();
      quantile = Normal.cdf(score);
    }
    Arrivals arrivals = run.arrivals(centre, pieces, volume, score, random);
    var replication =
        Replication.ofOnePool(
            centre, pieces, arrivals, QueueState.Blocking.of(centre), random, tally);
    if (design != null) {
      replication.keep(new ControlVariates(design, quantile));
    }
    run.play(replication);
    return tally;
  }
}
