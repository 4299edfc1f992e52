package qtide.cli.internal.summaries;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import qtide.cli.internal.options.Batch;
import qtide.cli.internal.output.Summary;
import qtide.cli.internal.output.TextFormat;
import qtide.planning.Forecast;
import qtide.planning.Measure;
import qtide.planning.internal.figures.Remarks;
import qtide.profiles.Decimals;
import qtide.profiles.Grid;
import qtide.profiles.TimeAxis;
import qtide.scheduling.Assignments;
import qtide.scheduling.Schedule;
import qtide.scheduling.Tour;

/** Sets each schedule's cost beside that of covering Erlang C, and of a lower bound. */
public final class ScheduleSummary {
  /** An interval is given up if its service level is under this share of the overall one. */
  private static final double GIVEN_UP = 0.25;

  private final Summary summary;
  private final double budget;
  private final PlanText plans;
  private final TimeAxis axis;
  private final String method;
  private final boolean several;
  private final List<Cost> chosen = new ArrayList<>();
  private final List<Cost> erlangC = new ArrayList<>();

  private record Cost(
      int shifts, double paidHours, double overtime, double cost, int missed, double lowerBound) {
    static Cost of(Schedule schedule) {
      Assignments rows = schedule.assignments();
      return new Cost(
          rows.count(),
          rows.paidHours(),
          schedule.plan().forecast().overtime(),
          schedule.cost(),
          Plans.missed(schedule.byQueue()).cardinality(),
          schedule.lowerBound().orElse(Double.NaN));
    }

    Cost plus(Cost other) {
      return new Cost(
          shifts + other.shifts,
          paidHours + other.paidHours,
          overtime + other.overtime,
          cost + other.cost,
          missed + other.missed,
          lowerBound + other.lowerBound);
    }
  }

  /** The budget is NaN if there is none. */
  public ScheduleSummary(Summary summary, Batch<?> batch, String method, double budget) {
    this.budget = budget;
    this.summary = summary;
    this.method = method;
    axis = batch.axis();
    several = batch.size() > 1;
    plans = new PlanText(summary, axis, batch.settings().answerWithin());
  }

  public void add(Optional<String> queue, Schedules schedules) {
    Schedule schedule = schedules.chosen();
    schedule.notes().forEach(summary::assume);
    plans.describe(queue, schedule.byQueue());
    schedule
        .before()
        .ifPresentOrElse(
            before -> new RepairText(summary, queue, axis).describe(before, schedule),
            () -> {
              chosen.add(Cost.of(schedule));
              erlangC.add(Cost.of(schedules.erlangC()));
            });
    if (!Double.isNaN(budget)) {
      describeSpending(queue, schedule);
    }
    Grid grid = schedule.plan().forecast().grid();
    boolean coversFormula = method.startsWith("erlang");
    BitSet missed = Plans.missed(schedule.byQueue());
    var uncovered = new BitSet();
    for (int i = 0; i < grid.size(); i++) {
      uncovered.set(
          i,
          coversFormula
              ? schedule.people(i) < schedule.need(i)
              : schedule.people(i) == 0 && missed.get(i));
    }
    if (!uncovered.isEmpty()) {
      summary.fail(
          queue,
          "the shifts cannot cover "
              + Remarks.spans(uncovered, grid, axis)
              + "; allow other starts, or more people");
    }
    if (!coversFormula || !uncovered.isEmpty()) {
      plans.nameMisses(queue, schedule.byQueue());
    }
    if (!schedule.assignments().tours().isEmpty()) {
      describeTeams(queue, schedule, !coversFormula && Double.isNaN(budget));
    }
    schedule
        .needs()
        .ifPresent(
            needs ->
                summary.total(
                    "the groups' needs, without shifts: "
                        + plans.hoursAndCost(
                            needs.forecast().together().staffedTime(), needs.cost())));
    if (several && schedule.before().isEmpty()) {
      summary.find(queue, line("this schedule", Cost.of(schedule)));
    }
  }

  private void describeTeams(Optional<String> queue, Schedule schedule, boolean advises) {
    List<Tour> tours = schedule.assignments().tours();
    int shifts = tours.stream().mapToInt(tour -> tour.shifts().size()).sum();
    summary.total(
        "the teams' "
            + tours.size()
            + " people work "
            + Summary.count(shifts, "shift")
            + ", and "
            + (schedule.assignments().count() - shifts)
            + " more are bought");
    if (advises && !schedule.byQueue().meetsTargets()) {
      summary.fail(
          queue,
          "the teams are short in "
              + Remarks.spans(
                  Plans.missed(schedule.byQueue()), schedule.plan().forecast().grid(), axis));
      summary.fail(
          queue,
          schedule.morePeople().isEmpty()
              ? "no more people of these teams were found to hold the targets; allow other starts"
                  + " or days, or a higher most"
              : schedule.morePeople().entrySet().stream()
                      .map(more -> more.getValue() + " more of team \"" + more.getKey() + "\"")
                      .collect(Collectors.joining(" and "))
                  + " would hold the targets");
    }
  }

  private void describeSpending(Optional<String> name, Schedule schedule) {
    Forecast all = schedule.plan().forecast();
    summary.total(
        "the budget of "
            + rounded(budget)
            + " buys "
            + rounded(schedule.assignments().paidHours())
            + " paid hours, and an overall service level of "
            + TextFormat.percent(all.serviceLevel(), 1));
    Plans.scopes(schedule.byQueue())
        .forEach(
            (queue, plan) -> {
              var givenUp = new BitSet();
              Forecast own = plan.forecast();
              for (int i = 0; i < own.grid().size(); i++) {
                givenUp.set(
                    i,
                    own.get(Measure.CALLS, i) > 0
                        && own.get(Measure.SERVICE_LEVEL, i) < GIVEN_UP * all.serviceLevel());
              }
              if (!givenUp.isEmpty()) {
                summary.warn(
                    queue.or(() -> name),
                    List.of(
                        "to answer more calls at other times, it gives up "
                            + Remarks.spans(givenUp, own.grid(), axis)
                            + "; --service-level sets a floor"));
              }
            });
  }

  public void finish() {
    if (chosen.isEmpty()) {
      return;
    }
    String whose = several ? "all queues: " : "";
    Cost ours = chosen.stream().reduce(Cost::plus).orElseThrow();
    if (!method.equals("erlang-c")) {
      summary.total(
          whose + line(method.equals("erlang-a") ? "covering Erlang A" : "this schedule", ours));
    }
    if (Double.isNaN(budget)) {
      summary.total(
          whose + line("covering Erlang C", erlangC.stream().reduce(Cost::plus).orElseThrow()));
    }
    if (ours.lowerBound > 0) {
      summary.total(
          whose
              + "no schedule that meets the targets costs under "
              + Decimals.format(Math.floor(100 * ours.lowerBound * (1 + 1e-8)) / 100));
    }
  }

  private String line(String name, Cost cost) {
    return name
        + ": cost "
        + rounded(cost.cost)
        + ", for "
        + paid(cost.shifts, cost.paidHours, cost.overtime, axis)
        + "; "
        + Summary.count(cost.missed, "interval")
        + " missed";
  }

  private static String paid(int shifts, double paidHours, double overtime, TimeAxis axis) {
    return Summary.count(shifts, "shift")
        + " with "
        + rounded(paidHours)
        + (axis.isClock() ? " paid hours" : " units of paid time")
        + (overtime > 0 ? " and " + ForecastText.hours(overtime, axis) + " of overtime" : "");
  }

  static String rounded(double value) {
    return Decimals.format(Math.rint(100 * value) / 100);
  }
}
