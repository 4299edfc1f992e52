package qtide.planning.internal.day;

import java.util.ArrayList;
import java.util.List;
import qtide.planning.internal.settings.Settings;
import qtide.profiles.Piecewise;
import qtide.ratefunctions.internal.InOrder;
import qtide.ratefunctions.queue.Centre;
import qtide.ratefunctions.queue.internal.IntervalTotals;
import qtide.ratefunctions.queue.internal.Level;

/**
 * A queue, a model or a network, moving through time with figures for each of its stations. Where
 * the volume is uncertain it holds a run for each volume, in step. Not thread-safe.
 */
public final class MixedRun {
  private final Stations stations;
  private final QueueRun[] runs;
  private final double[] chances;
  private final int threads;

  private MixedRun(Stations stations, QueueRun[] runs, double[] chances, int threads) {
    this.threads = threads;
    this.stations = stations;
    this.runs = runs;
    this.chances = chances;
  }

  public static MixedRun start(Settings settings, Centre centre, double time) {

    return start(settings, Stations.of(settings, centre), time);
  }

  public static MixedRun start(Settings settings, Stations stations, double time) {
    return start(
        settings, stations, new VolumeFactors(stations.largest(), settings.isDraft()), time);
  }

  static MixedRun start(Settings settings, Stations stations, VolumeFactors volumes, double time) {
    var runs = new QueueRun[volumes.chances.length];
    for (int i = 0; i < runs.length; i++) {
      runs[i] = QueueRun.start(settings, volumes.at(i, stations), time);
    }
    return new MixedRun(stations, runs, volumes.chances, settings.threads());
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

  /** As {@link #fork(List)}, where there is one station. */
  public MixedRun fork(Piecewise agents) {
    return fork(List.of(agents));
  }

  /** A copy that goes on with other agents, given for each station in turn. */
  public MixedRun fork(List<Piecewise> agents) {
    var forks = new QueueRun[runs.length];
    for (int i = 0; i < runs.length; i++) {
      forks[i] = runs[i].fork(agents);
    }
    return new MixedRun(stations.withAgents(agents), forks, chances, threads);
  }

  /** Moves on without measuring, and returns whether the system is then empty. */
  boolean skipTo(double time) {
    boolean empty = true;
    for (QueueRun run : runs) {
      empty &= run.skipTo(time);
    }
    return empty;
  }

  /** As {@link #closeAllUntil}, where there is one station. */
  public IntervalTotals closeUntil(double time) {
    return closeAllUntil(time).get(0);
  }

  /** Moves through closed time, which may never end, and returns what happens at each station. */
  public List<IntervalTotals> closeAllUntil(double time) {
    var parts = new ArrayList<List<IntervalTotals>>();
    for (QueueRun run : runs) {
      parts.add(time == Double.POSITIVE_INFINITY ? run.drain() : run.closeUntil(time));
    }
    var mixes = new ArrayList<IntervalTotals>();
    for (int station = 0; station < stations.centres().size(); station++) {
      var mix = new IntervalTotals();
      double waiting = 0;
      for (int i = 0; i < runs.length; i++) {
        mix.add(chances[i], parts.get(i).get(station));
        waiting += chances[i] * parts.get(i).get(station).get(Level.MEAN_QUEUE);
      }
      mix.set(Level.MEAN_QUEUE, waiting);
      mixes.add(mix);
    }
    return mixes;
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
    for (int station = 0; station < interval.stations().size(); station++) {
      IntervalTotals totals = interval.stations().get(station);
      totals.setLoad(stations.centres().get(station), from, to);
      totals.set(Level.P05_SYSTEM, quantile(station, 0.05));
      totals.set(Level.P95_SYSTEM, quantile(station, 0.95));
    }
    return interval;
  }

  /** The least count that the number at a station stays at or under with this chance. */
  private double quantile(int station, double chance) {
    long low = runs[0].law(station).lowest();
    long high = low;
    for (QueueRun run : runs) {
      low = Math.min(low, run.law(station).lowest());
      high = Math.max(high, run.law(station).highest());
    }
    while (low < high) {
      long middle = (low + high) >>> 1;
      double atMost = 0;
      for (int i = 0; i < runs.length; i++) {
        atMost += chances[i] * runs[i].law(station).below(middle + 0.5);
      }
      if (atMost >= chance) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return (double) low;
  }

  /** What the solver has chosen for itself at the highest volume, in words; empty if nothing. */
  public String choices() {
    return runs[runs.length - 1].choices();
  }

  /** Whether a closure has left nothing out so far, at any volume. */
  public boolean closureIsExact() {
    boolean isExact = true;
    for (QueueRun run : runs) {
      isExact &= run.closureIsExact();
    }
    return isExact;
  }
}
