package qtide.planning;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import qtide.planning.internal.staffing.ErlangPlan;
import qtide.planning.internal.staffing.Slack;
import qtide.profiles.InputException;
import qtide.profiles.Profile;
import qtide.profiles.Table;
import qtide.ratefunctions.queue.CallQueue;

/** Agents for each interval, and what they deliver. Immutable. */
public final class Plan {
  private final Forecast forecast;
  private final CallQueue queue;
  private final Targets targets;

  Plan(Forecast forecast, CallQueue queue, Targets targets) {
    this.forecast = forecast;
    this.queue = queue;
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
    return new Plan(forecast.slice(first, last), queue, targets);
  }

  public int agents(int interval) {
    return (int) forecast.get(Measure.AGENTS, interval);
  }

  /** The people to schedule so that the agents remain when a share of paid time is lost. */
  public long scheduled(int interval, double shrinkage) {
    if (!(shrinkage >= 0 && shrinkage < 1)) {
      throw new InputException("shrinkage must be from 0 to under 1, not " + shrinkage);
    }
    // In doubles, 21 / (1 - 0.3) is just over 30.
    BigDecimal present = BigDecimal.ONE.subtract(new BigDecimal(shrinkage, new MathContext(14)));
    return BigDecimal.valueOf(agents(interval))
        .divide(present, 0, RoundingMode.CEILING)
        .longValue();
  }

  /** The mean handle time of an interval's calls. */
  public double handleTime(int interval) {
    return ErlangPlan.perCall(queue.meanHandleTime(), queue, forecast.grid(), interval);
  }

  /** The targets that an interval misses. */
  public List<Measure> missedIn(int interval) {
    return Slack.missed(targets, measure -> forecast.get(measure, interval));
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

  /** The forecast's columns, then {@code aht} and {@code scheduled}. It is a valid profile. */
  public Table table(double shrinkage) {
    Table.Builder table = Table.builder();
    for (Table.Column column : forecast.table().columns()) {
      table.add(column);
    }
    double[] handleTimes = new double[forecast.grid().size()];
    double[] scheduled = new double[handleTimes.length];
    for (int i = 0; i < scheduled.length; i++) {
      handleTimes[i] = handleTime(i);
      scheduled[i] = (double) scheduled(i, shrinkage);
    }
    return table.numbers(Profile.AHT, handleTimes).numbers("scheduled", scheduled).build();
  }
}
