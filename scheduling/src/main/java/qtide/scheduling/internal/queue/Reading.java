package qtide.scheduling.internal.queue;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import qtide.planning.Measure;
import qtide.planning.Targets;
import qtide.planning.internal.figures.DayFigures;
import qtide.planning.internal.staffing.Slack;
import qtide.planning.internal.staffing.WholeDays;
import qtide.ratefunctions.queue.ClosedTime;
import qtide.ratefunctions.queue.internal.Count;
import qtide.ratefunctions.queue.internal.IntervalTotals;
import qtide.ratefunctions.queue.internal.Level;
import qtide.ratefunctions.queue.internal.Ratio;

/**
 * A schedule's figures, on scales where they are nearly linear in the agents: shares as log-odds,
 * and a mean wait as its logarithm. Each quantity has a value in every interval. Immutable.
 */
public final class Reading {
  /** The log-odds of the service level. */
  public static final int SERVICE = 0;

  /** The agents' time on calls in the closed time that follows, with a premium on backlog. */
  public static final int AFTER_CLOSING = 1;

  /** The share of the agents who are on a call at the end. */
  public static final int BUSY = 2;

  /** From here on, the margin by which each target is met; infinite where it does not apply. */
  public static final int FIRST_TARGET = 3;

  /** Shares that are nearer than this to 0 or 1 are lost in a solver's errors. */
  private static final double EDGE = 1e-9;

  /**
   * Work that waits at closing costs this many times as much as in a shift, so no schedule leans on
   * it.
   */
  private static final double BACKLOG_PRICE = 1.5;

  private final DayFigures figures;
  private final double[][] values;
  private final List<Integer> days;
  private final double overall;

  public Reading(Workplace place, DayFigures figures) {
    this.figures = figures;
    Targets targets = Slack.attainable(place.brief().targets(), place.span().handleTime());
    overall = targets.overallServiceLevel().orElse(0);
    days = overall > 0 ? WholeDays.firsts(place.grid(), place.settings().axis()) : List.of(0);
    values = new double[FIRST_TARGET + targets.bounds().size()][place.grid().size()];
    Arrays.setAll(values[SERVICE], i -> logOdds(figures.get(Measure.SERVICE_LEVEL, i)));
    figures
        .closings()
        .forEach((i, closed) -> values[AFTER_CLOSING][i] = afterClosing(place, i, closed));
    Arrays.setAll(values[BUSY], i -> busy(figures.intervals().get(i)));
    int quantity = FIRST_TARGET;
    for (Map.Entry<Measure, Double> target : targets.bounds().entrySet()) {
      Arrays.setAll(values[quantity++], i -> margin(target.getKey(), target.getValue(), i));
    }
  }

  private static double busy(IntervalTotals totals) {
    double share =
        (totals.get(Level.MEAN_SYSTEM) - totals.get(Level.MEAN_QUEUE)) / totals.get(Level.SERVERS);
    return Double.isFinite(share) ? share : 1;
  }

  private double afterClosing(Workplace place, int interval, IntervalTotals closed) {
    boolean isLast = interval + 1 == place.grid().size() && !place.timetable().repeats();
    boolean drains = isLast || place.centre().closed() == ClosedTime.DRAIN;
    double backlog =
        drains
            ? figures.get(Measure.MEAN_QUEUE, interval)
                * (BACKLOG_PRICE / (1 - place.shrinkage()) - 1)
            : 0;
    // Callers whom nobody stays for are work too.
    double stranded = isLast ? closed.get(Level.MEAN_QUEUE) : 0;
    return closed.get(Count.BUSY_TIME)
        + closed.get(Count.OVERTIME)
        + (backlog + stranded) * place.span().handleTime();
  }

  private double margin(Measure measure, double bound, int interval) {
    double slack = Slack.of(measure, bound, other -> figures.get(other, interval));
    if (Double.isInfinite(slack)) {
      return slack > 0 ? slack : logOdds(0);
    }
    return Math.copySign(Slack.margin(measure, bound, figures.get(measure, interval), EDGE), slack);
  }

  private static double logOdds(double share) {
    return Slack.logOdds(share, EDGE);
  }

  public DayFigures figures() {
    return figures;
  }

  public int quantities() {
    return values.length;
  }

  public double get(int quantity, int interval) {
    return values[quantity][interval];
  }

  /** The first interval of each day that has an overall target, and then the end of the last. */
  public List<Integer> days() {
    return days;
  }

  /** The calls that an interval's service level is a share of. */
  public double counted(int interval) {
    return Ratio.serviceLevel(figures.rule()).denominator(figures.intervals().get(interval));
  }

  /** The share of a day's calls that are answered in time beyond its overall target. */
  public double surplus(int day) {
    double level =
        Ratio.serviceLevel(figures.rule())
            .of(figures.slice(days.get(day), days.get(day + 1)).open());
    return Double.isNaN(level) ? 0 : level - overall;
  }

  /** The agents' time beyond the schedule: overtime, and work after closing. */
  public double extraTime() {
    return figures.open().get(Count.OVERTIME) + Arrays.stream(values[AFTER_CLOSING]).sum();
  }
}
