package qtide.exact.calls;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import qtide.exact.calls.internal.Arrivals;
import qtide.exact.calls.internal.ControlVariates;
import qtide.exact.calls.internal.Piece;
import qtide.exact.calls.internal.Replication;
import qtide.profiles.Decimals;
import qtide.profiles.Grid;
import qtide.profiles.InputException;
import qtide.ratefunctions.internal.InOrder;
import qtide.ratefunctions.internal.runs.Precision;
import qtide.ratefunctions.queue.CallQueue.Start;
import qtide.ratefunctions.queue.Centre;
import qtide.ratefunctions.queue.ClosedTime;
import qtide.ratefunctions.queue.internal.VolumeQuantile;

/**
 * What a simulation of one queue and one with skills have in common.
 *
 * @param start a start before the grid warms the centre up
 * @param answerWithin the threshold of the service level; NaN for none
 * @param replays whether the calls of each interval are a count that was observed
 * @param precision null to make the replications that are asked for
 * @param isMatching whether control variates are to give the errors of those from fewer
 */
record RunSettings(
    Grid grid,
    Start start,
    double answerWithin,
    boolean replays,
    @Nullable Precision precision,
    boolean isMatching) {
  private static final int MAX_INTERVALS = 200_000;

  /** Calls and pieces over all replications: about an hour on one core. */
  static final double MAX_STEPS = 5e10;

  /** So much of the precision of plain replications will do, since each further fit is costly. */
  private static final double NEARLY = 0.9;

  /** Starts empty at the start of the grid, and leaves the service level undefined. */
  static RunSettings of(List<Centre> queues, Grid grid) {
    if (grid.gaps() > 0 && queues.stream().anyMatch(queue -> queue.closed() == ClosedTime.WAIT)) {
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
    return new RunSettings(grid, Start.empty(grid.from()), Double.NaN, false, null, false);
  }

  RunSettings startingFrom(Start state) {
    if (!(state.time() <= grid.from())) {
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
    return new RunSettings(grid, state, answerWithin, replays, precision, isMatching);
  }

  RunSettings answeringWithin(double threshold) {
    if (threshold < 0) {
      throw new InputException("the time to answer within must not be negative");
    }
    return new RunSettings(grid, start, threshold, replays, precision, isMatching);
  }

  RunSettings replaying() {
    return new RunSettings(grid, start, answerWithin, true, precision, isMatching);
  }

  RunSettings withPrecision(double standardError) {
    return new RunSettings(
        grid, start, answerWithin, replays, new Precision(standardError), isMatching);
  }

  RunSettings matching() {
    return new RunSettings(grid, start, answerWithin, replays, precision, true);
  }

  /** The replications that are sure to be made. */
  int fewest(Replications replications) {
    return precision == null ? replications.count() : Precision.FEWEST;
  }

  /**
   * Makes the replications, and collects them in some samples.
   *
   * @param design made only if control variates are wanted, and then handed to each replication
   */
  <T> void replicate(
      Replications replications,
      double steps,
      Supplier<ControlVariates.Design> design,
      BiFunction<ControlVariates.@Nullable Design, SplittableRandom, T> play,
      Consumer<T> collect,
      List<DaySamples> samples) {
    boolean hasLevel = samples.stream().anyMatch(DaySamples::hasServiceLevel);
    if (precision != null && !hasLevel) {
      throw new InputException(
          "a precision is that of the service level, which in model time needs a time to answer"
              + " within");
    }
    if (precision == null
        && !(isMatching && hasLevel && replications.count() > 2 * Precision.FEWEST)) {
      replications.run(steps, random -> play.apply(null, random), collect);
      return;
    }
    ControlVariates.Design shared = design.get();
    replications.runAsNeeded(
        steps,
        random -> play.apply(shared, random),
        collect,
        done -> {
          var rows = new ArrayList<Precision.Row>();
          InOrder.run(
              samples.size(),
              replications.threads(),
              k -> samples.get(k).fitControls(),
              rows::addAll);
          return precision == null
              ? NEARLY * replications.count() * shareLeft(rows, samples)
              : precision.needs(
                  done,
                  rows,
                  MAX_STEPS / (steps + Replications.STEPS_PER_START),
                  Decimals.format(MAX_STEPS) + " calls");
        });
  }

  /** The share of the service levels' variance that the controls leave; 1 if there is none. */
  private static double shareLeft(List<Precision.Row> rows, List<DaySamples> samples) {
    double plain = samples.stream().mapToDouble(DaySamples::plainVariance).sum();
    double left = rows.stream().mapToDouble(row -> row.standardError() * row.standardError()).sum();
    return plain > 0 ? left / plain : 1;
  }

  /** The calls and pieces of one replication, unless all replications together have too many. */
  double steps(List<List<Piece>> queues, double replications) {
    double steps =
        start.system()
            + start.orbit()
            + queues.stream()
                .flatMap(List::stream)
                .mapToDouble(piece -> 1 + piece.expectedArrivals())
                .sum();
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

  /**
   * A queue's first attempts in one replication.
   *
   * @param volume a factor on the whole rate
   * @param score the normal score of each piece's volume under its own law; NaN to leave them
   */
  Arrivals arrivals(
      Centre queue, List<Piece> pieces, double volume, double score, SplittableRandom random) {
    if (replays) {
      return new Replay(pieces, random);
    }
    if (Double.isNaN(score) || queue.volumeCv().max() == 0) {
      return Renewals.of(queue, volume, pieces, random);
    }
    var factor = new VolumeQuantile(score, queue.volumeCv());
    return Renewals.of(
        queue,
        volume,
        pieces.stream().map(piece -> piece.scaled(factor.applyAsDouble(piece.volumeCv()))).toList(),
        random);
  }

  DayTally tally(Centre queue, double threshold) {
    return DayTally.ofQueue(grid.size(), threshold, queue.shortAbandon(threshold));
  }

  void play(Replication replication) {
    replication.play((int) start.system(), (int) start.orbit());
  }
}
