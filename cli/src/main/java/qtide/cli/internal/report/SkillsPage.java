package qtide.cli.internal.report;

import java.util.List;
import org.jspecify.annotations.Nullable;
import qtide.cli.internal.output.JsonObject;
import qtide.planning.Forecast;
import qtide.planning.Measure;
import qtide.planning.Plan;
import qtide.planning.skills.SkillForecast;
import qtide.planning.skills.SkillPlan;
import qtide.profiles.TimeAxis;
import qtide.ratefunctions.skills.AgentGroup;
import qtide.ratefunctions.skills.CallType;
import qtide.scheduling.SkillSchedule;

/** The figures that {@code skills.js} draws: every group and queue of a centre, on one page. */
public final class SkillsPage implements Report.Page<SkillsPage.Shown> {
  /** A forecast, with the plan and the schedule that it is of, if any. */
  public record Shown(
      SkillForecast forecast, @Nullable SkillPlan plan, @Nullable SkillSchedule schedule) {}

  @Override
  public JsonObject describe(Shown shown, TimeAxis axis) {
    SkillForecast forecast = shown.forecast;
    SkillPlan plan = shown.plan;
    SkillSchedule schedule = shown.schedule;
    int rows = forecast.grid().size();
    List<String> groups = forecast.centre().groups().stream().map(AgentGroup::name).toList();
    List<String> names = forecast.centre().calls().stream().map(CallType::name).toList();
    List<Forecast> queues = names.stream().map(forecast::queue).toList();
    var columns = new JsonObject();
    for (int k = 0; k < groups.size(); k++) {
      String group = groups.get(k);
      columns
          .column("agents " + k, rows, i -> forecast.agents(group, i))
          .column("occupancy " + k, rows, i -> forecast.occupancy(group, i));
    }
    for (int k = 0; k < queues.size(); k++) {
      Forecast queue = queues.get(k);
      for (Measure measure : List.of(Measure.CALLS, Measure.SERVICE_LEVEL, Measure.ABANDON_RATE)) {
        columns.column(measure.label() + " " + k, rows, i -> queue.get(measure, i));
      }
    }
    List<Plan> scopes = plan == null ? List.of() : List.copyOf(plan.scopes().values());
    columns.marks(
        "missed", rows, i -> scopes.stream().anyMatch(scope -> !scope.missedIn(i).isEmpty()));
    Forecast all = forecast.together();
    if (schedule != null) {
      Forecast needs = schedule.needs().forecast().together();
      columns
          .column("need", rows, i -> needs.get(Measure.AGENTS, i))
          .column("cover", rows, i -> all.get(Measure.AGENTS, i));
    }
    JsonObject page =
        ReportTimeline.of(
                forecast.grid(),
                axis,
                (first, last) ->
                    ForecastPage.totals(all.slice(first, last), axis)
                        .objects(
                            "queues",
                            queues.stream()
                                .map(queue -> ForecastPage.totals(queue.slice(first, last), axis))
                                .toList()))
            .text("page", "skills")
            .text("rule", ForecastPage.rule(all))
            .text(
                "method",
                String.join(" and ", queues.stream().map(Forecast::method).distinct().toList()))
            .texts("groups", groups)
            .texts("queues", names)
            .object("columns", columns)
            .column(
                "targets",
                scopes.size(),
                k ->
                    scopes
                        .get(k)
                        .targets()
                        .bounds()
                        .getOrDefault(Measure.SERVICE_LEVEL, Double.NaN))
            .texts(
                "notes",
                queues.stream().flatMap(queue -> queue.notes().stream()).distinct().toList())
            .texts(
                "warnings",
                queues.stream().flatMap(queue -> queue.warnings().stream()).distinct().toList());
    if (schedule != null) {
      return page.number("cost", schedule.cost());
    }
    return plan == null
        ? page
        : page.number("cost", plan.cost())
            .number(
                "separateCost",
                plan.separatePools().map(SkillPlan.Baseline::cost).orElse(Double.NaN));
  }
}
