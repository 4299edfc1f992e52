package qtide.planning.internal.day;

import java.util.List;
import qtide.planning.internal.settings.Settings;
import qtide.profiles.Piecewise;
import qtide.ratefunctions.internal.InOrder;
import qtide.ratefunctions.queue.Centre;
import qtide.ratefunctions.queue.internal.IntervalTotals;
import qtide.ratefunctions.queue.internal.Level;

/** One queue whose volume may be uncertain: a run for each volume, in step. Not thread-safe. */
public final class MixedRun {
  private final Centre centre;
  private final QueueRun[] runs;
  private final double[] chances;
  private final int threads;

  private MixedRun(Centre centre, QueueRun[] runs, double[] chances, int threads) {
    this.threads = threads;
    this.centre = centre;
    this.runs = runs;
    this.chances = chances;
  }

  public static MixedRun start(Settings settings, Centre centre, double time) {

    return start(settings, centre, new VolumeFactors(centre, settings.isDraft()), time);
  }

  static MixedRun start(Settings settings, Centre centre, VolumeFactors volumes, double time) {
    var runs = new QueueRun[volumes.chances.length];
    for (int i = 0; i < runs.length; i++) {
      runs[i] = QueueRun.start(settings, volumes.centres.get(i), time);
    }
    return new MixedRun(centre, runs, volumes.chances, settings.threads());
  }

  /** How many runs a centre takes. */
  public static int size(Centre centre) {
    return new VolumeFactors(centre, false).chances.length;
  }

  /** The centre at the highest volume that is run. */
  public static Centre busiest(Centre centre) {
    List<Centre> all = new VolumeFactors(centre, false).centres;
    return all.get(all.size() - 1);
  }

  /** A copy that goes on with other agents. */
  public MixedRun fork(Piecewise agents) {
    var forks = new QueueRun[runs.length];
    for (int i = 0; i < runs.length; i++) {
      forks[i] = runs[i].fork(agents);
    }
    return new MixedRun(centre.withAgents(agents), forks, chances, threads);
  }

  /** Moves on without measuring, and returns whether the system is then empty. */
  boolean skipTo(double time) {
    boolean empty = true;
    for (QueueRun run : runs) {
      empty &= run.skipTo(time);
    }
    return empty;
  }

  /** Moves through closed time, which may never end, and returns what happens in it. */
  public IntervalTotals closeUntil(double time) {
    var mix = new IntervalTotals();
    double waiting = 0;
    for (int i = 0; i < runs.length; i++) {
      IntervalTotals part =
          time == Double.POSITIVE_INFINITY ? runs[i].drain() : runs[i].closeUntil(time);
      mix.add(chances[i], part);
      waiting += chances[i] * part.get(Level.MEAN_QUEUE);
    }
    mix.set(Level.MEAN_QUEUE, waiting);
    return mix;
  }

  /** Moves to the start of an interval, and measures it. */
  public SolvedInterval advance(double from, double to) {
    skipTo(from);
    var parts = new SolvedInterval[runs.length];
    // The busiest take longest, so they go first.

    InOrder.each(
        runs.length,
        threads,
        i -> parts[runs.length - 1 - i] = runs[runs.length - 1 - i].advance(to));
    SolvedInterval interval = runs.length == 1 ? parts[0] : SolvedInterval.mixture(parts, chances);
    interval.totals().setLoad(centre, from, to);
    interval.totals().set(Level.P05_SYSTEM, quantile(0.05));
    interval.totals().set(Level.P95_SYSTEM, quantile(0.95));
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
