package qtide.planning;

import qtide.profiles.Piecewise;
import qtide.ratefunctions.queue.CallQueue;

/** One queue whose volume may be uncertain: a run for each volume, in step. Not thread-safe. */
final class MixedRun {
  private final QueueRun[] runs;
  private final double[] chances;

  private MixedRun(QueueRun[] runs, double[] chances) {
    this.runs = runs;
    this.chances = chances;
  }

  static MixedRun start(Forecaster settings, CallQueue queue, double time) {
    var volumes = new VolumeFactors(settings.volumeCv(), queue);
    var runs = new QueueRun[volumes.factors.length];
    for (int i = 0; i < runs.length; i++) {
      CallQueue scaled =
          runs.length == 1
              ? queue
              : queue.withArrivalRate(queue.arrivalRate().times(volumes.factors[i]));
      runs[i] = QueueRun.start(settings, scaled, time);
    }
    return new MixedRun(runs, volumes.chances);
  }

  /** A copy that goes on with other agents. */
  MixedRun fork(Piecewise agents) {
    var forks = new QueueRun[runs.length];
    for (int i = 0; i < runs.length; i++) {
      forks[i] = runs[i].fork(agents);
    }
    return new MixedRun(forks, chances);
  }

  /** Moves on without measuring, and returns whether the system is then empty. */
  boolean skipTo(double time) {
    boolean empty = true;
    for (QueueRun run : runs) {
      empty &= run.skipTo(time);
    }
    return empty;
  }

  Interval advance(double from, double to) {
    skipTo(from);
    var parts = new Interval[runs.length];
    for (int i = 0; i < runs.length; i++) {
      parts[i] = runs[i].advance(to);
    }
    Interval interval = runs.length == 1 ? parts[0] : Interval.mixture(parts, chances);
    interval.lowSystem = quantile(0.05);
    interval.highSystem = quantile(0.95);
    return interval;
  }

  /** The least count that the number in system stays at or under with this chance. */
  private double quantile(double chance) {
    long low = runs[0].law().lowest();
    long high = low;
    for (QueueRun run : runs) {
      low = Math.min(low, run.law().lowest());
      high = Math.max(high, run.law().highest());
    }
    while (low < high) {
      long middle = (low + high) >>> 1;
      double atMost = 0;
      for (int i = 0; i < runs.length; i++) {
        atMost += chances[i] * runs[i].law().below(middle + 0.5);
      }
      if (atMost >= chance) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return (double) low;
  }
}
