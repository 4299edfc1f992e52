package qtide.planning.internal.questions;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import qtide.planning.ChainForecast;
import qtide.planning.Forecast;
import qtide.planning.Measure;
import qtide.planning.Plan;
import qtide.planning.internal.figures.ForecastColumns;
import qtide.planning.internal.figures.Remarks;
import qtide.planning.internal.figures.StationFigures;
import qtide.planning.skills.SkillForecast;
import qtide.planning.skills.SkillPlan;
import qtide.planning.steady.Answers;
import qtide.profiles.Grid;
import qtide.profiles.Table;
import qtide.profiles.TimeAxis;
import qtide.ratefunctions.Chain;
import qtide.ratefunctions.queue.internal.IntervalTotals;
import qtide.ratefunctions.queue.internal.Ratio;
import qtide.ratefunctions.skills.CallType;

/**
 * What one run of a sweep comes to for one queue, over all its intervals.
 *
 * @param queue empty if the profile names none, and for all queues together
 * @param isTotal whether it is of all queues together
 * @param figures one row, or one for each method of a steady state
 * @param missed the intervals and whole days that miss a target
 */
public record SweepRow(
    Optional<String> queue, boolean isTotal, Table figures, List<String> warnings, int missed) {
  private static final double HOUR = 3600;

  /** A row for each queue, and one for all together if there are several. */
  public static List<SweepRow> of(SkillForecast day, TimeAxis axis) {
    var rows = new ArrayList<SweepRow>();
    for (CallType type : day.centre().calls()) {
      rows.add(
          of(
              Optional.of(type.name()).filter(name -> !name.isEmpty()),
              false,
              day.queue(type.name()),
              axis));
    }
    if (rows.size() > 1) {
      rows.add(of(Optional.empty(), true, day.together(), axis));
    }
    return rows;
  }

  /**
   * The same for a plan. Queues that share agents each show the cost of the whole.
   *
   * @param isHeld whether a miss is a failure, which a formula's is not
   */
  public static List<SweepRow> of(SkillPlan plan, double cost, boolean isHeld, TimeAxis axis) {
    List<SweepRow> rows = of(plan.forecast(), axis);
    return rows.stream()
        .map(
            row -> {
              Plan own =
                  row.isTotal || rows.size() == 1
                      ? plan.together()
                      : plan.queue(row.queue.orElseThrow());
              return new SweepRow(
                  row.queue,
                  row.isTotal,
                  row.figures.followedBy(numbers(List.of("cost"), cost)),
                  row.warnings,
                  isHeld ? own.missed().size() + own.missedDays().size() : 0);
            })
        .toList();
  }

  /** A chain's moments at the end, after the figures of each station if it has any. */
  public static List<SweepRow> of(ChainForecast run, Chain chain) {
    Table whole = run.table();
    List<String> names =
        whole.columns().stream()
            .map(Table.Column::name)
            .filter(column -> column.matches("(se_)?(mean|var|cov)_.*"))
            .toList();
    Table moments =
        numbers(
            names,
            names.stream()
                .mapToDouble(column -> whole.numbers(column)[whole.rows() - 1])
                .toArray());
    var rows = new ArrayList<SweepRow>();
    TimeAxis axis = run.settings().axis();
    for (StationFigures station : StationFigures.of(chain, run.trajectory())) {

      var day = new Forecast(station.asDay(run.grid(), run.settings(), new Remarks()), axis);
      rows.add(
          new SweepRow(
              Optional.of(station.station().name()),
              false,
              figures(day, axis).followedBy(moments),
              run.warnings(),
              0));
    }
    return rows.isEmpty() ? List.of(of(moments, run.warnings())) : rows;
  }

  /** Steady states, taken over one interval and followed by their other columns. */
  public static SweepRow of(
      Answers answers, Table own, double interval, boolean isPlanned, TimeAxis axis) {
    double[] hours =
        answers.rows().stream()
            .mapToDouble(row -> row.queue().agents() * hours(interval, axis))
            .toArray();
    Table.Builder table =
        Table.builder()
            .numbers(
                "calls",
                answers.rows().stream()
                    .mapToDouble(row -> row.queue().arrivalRate() * interval)
                    .toArray())
            .numbers("agent_hours", hours);
    for (String name :
        List.of("service_level", "lowest_service_level", "asa", "abandon_rate", "occupancy")) {
      table.numbers(name, own.numbers(name.replace("lowest_", "")));
    }
    Table first = (isPlanned ? table.numbers("cost", hours) : table).build();
    own.columns().stream().filter(column -> !first.has(column.name())).forEach(table::add);
    return of(table.build(), List.of());
  }

  /** Figures of no named queue. */
  public static SweepRow of(Table figures, List<String> warnings) {
    return new SweepRow(Optional.empty(), false, figures, warnings, 0);
  }

  /**
   * The row with the paid hours of the whole plan.
   *
   * @param scheduled the people in each interval, group by group
   */
  public SweepRow withPaidHours(double[] scheduled, Grid grid, TimeAxis axis) {
    double time =
        IntStream.range(0, scheduled.length)
            .mapToDouble(cell -> scheduled[cell] * grid.length(cell % grid.size()))
            .sum();
    return new SweepRow(
        queue,
        isTotal,
        figures.followedBy(numbers(List.of("paid_hours"), hours(time, axis))),
        warnings,
        missed);
  }

  /** The row under the name of its profile, if that has one. */
  public SweepRow within(Optional<String> profile) {
    return new SweepRow(
        profile.map(name -> name + queue.map(own -> "." + own).orElse("")).or(() -> queue),
        isTotal,
        figures,
        warnings,
        missed);
  }

  private static SweepRow of(Optional<String> queue, boolean isTotal, Forecast day, TimeAxis axis) {
    return new SweepRow(
        queue, isTotal, figures(day, axis).followedBy(stays(day)), day.warnings(), 0);
  }

  /** What a network adds. */
  private static Table stays(Forecast day) {
    Set<Measure> has = day.figures().measures();
    IntervalTotals open = day.figures().open();
    Table.Builder table = Table.builder();
    for (Measure measure : List.of(Measure.VISITS, Measure.STAY, Measure.STAY_LEVEL)) {
      if (has.contains(measure)) {
        table.numbers(
            measure.label(),
            new double[] {ForecastColumns.figure(measure, day.figures().rule()).of(open)});
      }
    }
    return table.build();
  }

  private static Table figures(Forecast day, TimeAxis axis) {
    IntervalTotals open = day.figures().open();
    return numbers(
        List.of(
            "calls",
            "agent_hours",
            "service_level",
            "lowest_service_level",
            "asa",
            "abandon_rate",
            "occupancy"),
        day.total(Measure.CALLS),
        hours(day.staffedTime(), axis),
        day.serviceLevel(),
        IntStream.range(0, day.grid().size())
            .mapToDouble(i -> day.get(Measure.SERVICE_LEVEL, i))
            .filter(Double::isFinite)
            .min()
            .orElse(Double.NaN),
        Ratio.ASA.of(open),
        day.abandonRate(),
        Ratio.OCCUPANCY.of(open));
  }

  static double hours(double time, TimeAxis axis) {
    return axis.isClock() ? time / HOUR : time;
  }

  private static Table numbers(List<String> names, double... values) {
    Table.Builder table = Table.builder();
    for (int k = 0; k < values.length; k++) {
      table.numbers(names.get(k), new double[] {values[k]});
    }
    return table.build();
  }
}
