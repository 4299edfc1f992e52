package qtide.planning.backtest;

import java.util.List;
import java.util.function.Function;
import qtide.planning.Measure;
import qtide.planning.backtest.internal.ReplayedInterval;
import qtide.planning.internal.figures.ForecastColumns;
import qtide.ratefunctions.queue.ServiceLevelRule;
import qtide.ratefunctions.queue.internal.Count;
import qtide.ratefunctions.queue.internal.IntervalTotals;

/**
 * What the plans of one approach promised, and what they delivered on the real calls, over one
 * interval or many. An undefined figure is NaN. Immutable.
 */
public final class Outcome {
  private static final double SECONDS_PER_HOUR = 3600;

  private final List<ReplayedInterval> intervals;
  private final ServiceLevelRule rule;

  /** For Qtide's own planners; not promised. */
  public Outcome(List<ReplayedInterval> intervals, ServiceLevelRule rule) {
    this.intervals = List.copyOf(intervals);
    this.rule = rule;
  }

  /** The outcome of several days or queues, of which there must be at least one. */
  public static Outcome together(List<Outcome> parts) {
    return new Outcome(
        parts.stream().flatMap(part -> part.intervals.stream()).toList(), parts.get(0).rule);
  }

  /** The outcome of one of these intervals, counted from zero. */
  public Outcome interval(int interval) {
    return new Outcome(intervals.subList(interval, interval + 1), rule);
  }

  public int intervals() {
    return intervals.size();
  }

  /** The intervals whose mean over the replays misses a target. */
  public int intervalsMissed() {
    return (int) intervals.stream().filter(ReplayedInterval::isMissed).count();
  }

  public double callsForecast() {
    return sum(ReplayedInterval::promised).get(Count.CALLS);
  }

  /** The calls that came, and were replayed. */
  public double calls() {
    return intervals.stream().mapToDouble(ReplayedInterval::calls).sum();
  }

  /** The hours on the phones that were planned. */
  public double agentHours() {
    return intervals.stream().mapToDouble(ReplayedInterval::staffedTime).sum() / SECONDS_PER_HOUR;
  }

  /** The hours to schedule so that those remain after shrinkage. */
  public double scheduledHours() {
    return intervals.stream().mapToDouble(ReplayedInterval::scheduledTime).sum() / SECONDS_PER_HOUR;
  }

  /** The hours of overtime and of work after closing that the real calls added. */
  public double extraHours() {
    return intervals.stream().mapToDouble(ReplayedInterval::extraTime).sum() / SECONDS_PER_HOUR;
  }

  /** The service level that was expected, over all the calls that were forecast. */
  public double promised() {
    return promised(Measure.SERVICE_LEVEL);
  }

  /** As {@link #promised()}, for another measure that has a target. */
  public double promised(Measure measure) {
    return ForecastColumns.figure(measure, rule).of(sum(ReplayedInterval::promised));
  }

  /** The service level of the replays, over all the calls that came. */
  public double delivered() {
    return delivered(Measure.SERVICE_LEVEL);
  }

  /** As {@link #delivered()}, for another measure that may have a target. */
  public double delivered(Measure measure) {
    return ForecastColumns.figure(measure, rule).of(sum(ReplayedInterval::delivered));
  }

  /** How the service level is counted. */
  public ServiceLevelRule rule() {
    return rule;
  }

  private IntervalTotals sum(Function<ReplayedInterval, IntervalTotals> part) {
    var sum = new IntervalTotals();
    intervals.forEach(interval -> sum.add(1, part.apply(interval)));
    return sum;
  }
}
