package qtide.planning;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import qtide.planning.internal.objective.Shrinkage;
import qtide.planning.internal.objective.Slack;
import qtide.planning.internal.objective.WholeDays;
import qtide.planning.internal.staffing.ErlangPlan;
import qtide.profiles.Piecewise;
import qtide.profiles.Profile;
import qtide.profiles.Table;
import qtide.ratefunctions.queue.Centre;
import qtide.ratefunctions.queue.internal.Count;

/** Agents for each interval, and what they deliver. Immutable. */
public final class Plan {
  private final Forecast forecast;
  private final Centre centre;
  private final boolean isFractional;
  private final Targets targets;

  /** For Qtide's own planners; not promised. */
  public Plan(Forecast forecast, Centre centre, Targets targets, boolean isFractional) {
    this.isFractional = isFractional;
    this.forecast = forecast;
    this.centre = centre;
    this.targets = targets;
  }

  public Forecast forecast() {
    return forecast;
  }

  public Targets targets() {
    return targets;
  }

  /** The intervals from {@code first} up to, but not including, {@code last}. */
  public Plan slice(int first, int last) {
    return new Plan(forecast.slice(first, last), centre, targets, isFractional);
  }

  /** An interval's agents, rounded up if the plan is fractional; the forecast has the fraction. */
  public int agents(int interval) {
    return (int) Math.ceil(forecast.get(Measure.AGENTS, interval));
  }

  /** The people to schedule so that the agents remain when a share of paid time is lost. */
  public long scheduled(int interval, double shrinkage) {
    return Shrinkage.scheduled(forecast.get(Measure.AGENTS, interval), shrinkage);
  }

  /** The mean handle time of an interval's calls. */
  public double handleTime(int interval) {
    return perCall(centre.queue().meanHandleTime(), interval);
  }

  private double perCall(Piecewise value, int interval) {
    return ErlangPlan.perCall(value, centre.queue(), forecast.grid(), interval);
  }

  /** The targets that an interval misses. */
  public List<Measure> missedIn(int interval) {
    return Slack.missed(targets, forecast.figures().judged(interval));
  }

  /** The intervals that miss any target, in order. */
  public List<Integer> missed() {
    var missed = new ArrayList<Integer>();
    for (int i = 0; i < forecast.grid().size(); i++) {
      if (!missedIn(i).isEmpty()) {
        missed.add(i);
      }
    }
    return missed;
  }

  /** The forecast of each whole day that misses the overall service level. */
  public List<Forecast> missedDays() {
    var missed = new ArrayList<Forecast>();
    double least = targets.overallServiceLevel().orElse(0);
    List<Integer> firsts = WholeDays.firsts(forecast.grid(), forecast.axis());
    for (int day = 1; day < firsts.size() && least > 0; day++) {
      Forecast whole = forecast.slice(firsts.get(day - 1), firsts.get(day));
      if (whole.figures().open().get(Count.FIRST_ATTEMPTS) > 0
          && !(whole.serviceLevel() >= least)) {
        missed.add(whole);
      }
    }
    return missed;
  }

  /**
   * The forecast's columns, with {@code aht}, {@code scheduled} and what else makes it a valid
   * profile. A fractional plan's {@code scheduled} is not rounded.
   */
  public Table table(double shrinkage) {
    Shrinkage.require(shrinkage);
    IntToDoubleFunction scheduled =
        i ->
            isFractional
                ? forecast.get(Measure.AGENTS, i) / (1 - shrinkage)
                : (double) scheduled(i, shrinkage);
    return forecast.table(
        table -> {
          table
              .numbers(Profile.AHT, forecast.column(this::handleTime))
              .numbers("scheduled", forecast.column(scheduled));
          if (centre.concurrency().max() > 1) {
            table.numbers(
                Profile.CONCURRENCY, forecast.column(i -> perCall(centre.concurrency(), i)));
          }
          if (!centre.volumeCv().isConstant()) {
            table.numbers(Profile.VOLUME_CV, forecast.column(i -> perCall(centre.volumeCv(), i)));
          }
        });
  }
}
