package qtide.planning.backtest.internal;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import qtide.planning.Forecaster;
import qtide.planning.backtest.Approach;
import qtide.planning.backtest.Outcome;
import qtide.planning.backtest.TestedDay;
import qtide.planning.internal.settings.Progress;
import qtide.profiles.Decimals;
import qtide.profiles.Profile;
import qtide.ratefunctions.internal.InOrder;

/**
 * Replays the real counts against every plan. Days between which callers carry over are replayed in
 * one run. Each run is seeded by its first date, so other days do not change its figures.
 */
public final class Replays {
  /** So many calls leave a day's service level a standard error of a few tenths of a point. */
  private static final double CALLS_A_DAY = 1e6;

  private static final int FEWEST = 10;
  private static final int MOST = 1000;

  /** Keeps the runs of one seed apart from those of the next. */
  private static final long SEED_STRIDE = 1_000_003;

  private final List<Profile> histories;
  private final DayPlanner planner;
  private final int replications;
  private final double shrinkage;

  /** With zero replications, their number follows the size of a day. */
  public Replays(List<Profile> histories, DayPlanner planner, int replications, double shrinkage) {
    this.histories = histories;
    this.planner = planner;
    this.replications = replications;
    this.shrinkage = shrinkage;
  }

  public List<TestedDay> of(List<PlannedDay> plans, Forecaster settings) {
    List<List<PlannedDay>> runs = runs(plans);
    int threads = settings.settings().threads();
    Forecaster share = settings.withThreads(Math.max(1, threads / runs.size()));
    var progress = new Progress(settings.settings(), plans.size() * Approach.values().length);
    var tested = new ArrayList<TestedDay>();
    InOrder.run(runs.size(), threads, i -> replay(runs.get(i), share, progress), tested::addAll);
    return tested;
  }

  /** What the replays rest on, as a note. */
  public String describe(List<PlannedDay> plans, Forecaster settings) {
    if (settings.settings().hasPrecision()) {
      return "each day's real counts are replayed to a precision of "
          + Decimals.format(settings.settings().precision())
          + ", seed "
          + settings.settings().seed();
    }
    IntSummaryStatistics counts =
        runs(plans).stream().mapToInt(this::replications).summaryStatistics();
    return "each day's real counts are replayed "
        + (counts.getMin() < counts.getMax() ? counts.getMin() + " to " : "")
        + counts.getMax()
        + " times, seed "
        + settings.settings().seed();
  }

  private static List<List<PlannedDay>> runs(List<PlannedDay> plans) {
    var runs = new ArrayList<List<PlannedDay>>();
    for (PlannedDay plan : plans) {
      if (runs.isEmpty() || plan.leadIn == null) {
        runs.add(new ArrayList<>());
      }
      runs.get(runs.size() - 1).add(plan);
    }
    return runs;
  }

  private int replications(List<PlannedDay> run) {
    double calls = run.get(0).day.range().high();
    return replications > 0
        ? replications
        : (int) Math.max(FEWEST, Math.min(MOST, CALLS_A_DAY / calls));
  }

  private List<TestedDay> replay(List<PlannedDay> run, Forecaster settings, Progress progress) {
    Forecaster simulator =
        settings
            .withReplications(replications(run))
            .withSeed(
                settings.settings().seed() * SEED_STRIDE + run.get(0).day.date().toEpochDay());
    var stretch = new Stretch(run, histories, planner, settings, shrinkage);
    var outcomes = new EnumMap<Approach, List<Outcome>>(Approach.class);
    for (Approach approach : Approach.values()) {
      DoubleConsumer part = progress.part(run.size());
      outcomes.put(
          approach, stretch.replay(approach, simulator.withProgress(part).replayingCounts()));
    }
    return IntStream.range(0, run.size())
        .mapToObj(
            i -> {
              var ofDay = new EnumMap<Approach, Outcome>(Approach.class);
              outcomes.forEach((approach, days) -> ofDay.put(approach, days.get(i)));
              return new TestedDay(run.get(i).day, ofDay);
            })
        .toList();
  }
}
