package qtide.planning.backtest;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import qtide.planning.Measure;
import qtide.planning.Targets;
import qtide.planning.internal.figures.Remarks;
import qtide.profiles.Table;

/** How plans made a day ahead would have fared on the last days of a history. Immutable. */
public final class Backtest {
  /** A day is poor if its service level is more than this below the target. */
  private static final double POOR_SHORTFALL = 0.1;

  private final List<TestedDay> days;
  private final Targets targets;
  private final boolean hasShrinkage;
  private final Remarks remarks;

  Backtest(List<TestedDay> days, Targets targets, boolean hasShrinkage, Remarks remarks) {
    this.days = List.copyOf(days);
    this.targets = targets;
    this.hasShrinkage = hasShrinkage;
    this.remarks = remarks;
  }

  /** The days, oldest first. There is at least one. */
  public List<TestedDay> days() {
    return days;
  }

  public Targets targets() {
    return targets;
  }

  /** The outcome of all days together. */
  public Outcome total(Approach approach) {
    return Outcome.together(outcomes(approach));
  }

  /** The level under which a day is poor: ten points under the service level's target, if any. */
  public OptionalDouble poorLevel() {
    double target =
        targets
            .overallServiceLevel()
            .orElse(targets.bounds().getOrDefault(Measure.SERVICE_LEVEL, 0.0));
    return target > POOR_SHORTFALL
        ? OptionalDouble.of(target - POOR_SHORTFALL)
        : OptionalDouble.empty();
  }

  /** The days that were delivered less than the {@link #poorLevel}. */
  public int poorDays(Approach approach) {
    double level = poorLevel().orElse(0);
    return (int) outcomes(approach).stream().filter(day -> day.delivered() < level).count();
  }

  /**
   * The standard error of the service level delivered over all days, from how the days differ. It
   * takes them as independent, and is NaN for a single day.
   */
  public double standardError(Approach approach) {
    Outcome total = total(approach);
    double level = total.delivered();
    double squares =
        outcomes(approach).stream()
            .mapToDouble(day -> day.calls() * (day.delivered() - level))
            .filter(Double::isFinite)
            .map(excess -> excess * excess)
            .sum();
    return days.size() == 1
        ? Double.NaN
        : Math.sqrt(squares * days.size() / (days.size() - 1)) / total.calls();
  }

  /** The absolute errors of the days' forecasts, as a share of all calls. */
  public double forecastError(Approach approach) {
    double errors =
        outcomes(approach).stream()
            .mapToDouble(day -> Math.abs(day.callsForecast() - day.calls()))
            .sum();
    return errors / total(approach).calls();
  }

  /** The share of all intervals whose calls were in Qtide's 95% range. */
  public double coverage() {
    return (double) days.stream().mapToInt(TestedDay::intervalsInRange).sum()
        / total(Approach.QTIDE).intervals();
  }

  /**
   * A row for each day and approach. After {@code intervals_missed} come {@code scheduled_hours}
   * with shrinkage, and what was promised and delivered of each measure that has a cap.
   */
  public Table table() {
    List<Approach> approaches = List.of(Approach.values());
    List<Outcome> rows =
        days.stream().flatMap(day -> approaches.stream().map(day::outcome)).toList();
    Table.Builder table =
        Table.builder()
            .text(
                "date",
                days.stream()
                    .flatMap(day -> approaches.stream().map(unused -> day.date().toString()))
                    .toList())
            .text(
                "plan",
                days.stream().flatMap(day -> approaches.stream().map(Approach::label)).toList())
            .numbers("calls_forecast", column(rows, Outcome::callsForecast))
            .numbers("calls", column(rows, Outcome::calls))
            .numbers("agent_hours", column(rows, Outcome::agentHours))
            .numbers("promised", column(rows, Outcome::promised))
            .numbers("delivered", column(rows, Outcome::delivered))
            .numbers("intervals_missed", column(rows, Outcome::intervalsMissed));
    if (hasShrinkage) {
      table.numbers("scheduled_hours", column(rows, Outcome::scheduledHours));
    }
    for (Measure measure : capped()) {
      table
          .numbers("promised_" + measure.label(), column(rows, row -> row.promised(measure)))
          .numbers("delivered_" + measure.label(), column(rows, row -> row.delivered(measure)));
    }
    return table.build();
  }

  /** The measures with a target, other than the service level. */
  public List<Measure> capped() {
    return Arrays.stream(Measure.values())
        .filter(
            measure -> measure != Measure.SERVICE_LEVEL && targets.bounds().containsKey(measure))
        .toList();
  }

  /** What the figures rest on, and what was left out. */
  public List<String> notes() {
    return remarks.notes();
  }

  /** Where the figures may mislead. */
  public List<String> warnings() {
    return remarks.warnings();
  }

  private List<Outcome> outcomes(Approach approach) {
    return days.stream().map(day -> day.outcome(approach)).toList();
  }

  private static double[] column(List<Outcome> rows, ToDoubleFunction<Outcome> figure) {
    return rows.stream().mapToDouble(figure).toArray();
  }
}
