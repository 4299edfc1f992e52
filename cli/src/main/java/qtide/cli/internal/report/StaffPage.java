package qtide.cli.internal.report;

import java.util.EnumSet;
import qtide.cli.internal.output.JsonObject;
import qtide.cli.internal.summaries.Plans;
import qtide.planning.Forecast;
import qtide.planning.Measure;
import qtide.planning.Plan;
import qtide.profiles.TimeAxis;

/**
 * The figures that {@code staff.js} draws.
 *
 * @param planner the value of {@code --method}
 * @param shrinkage the share of paid time that is off the phones
 */
public record StaffPage(String planner, double shrinkage) implements Report.Page<Plans> {
  @Override
  public JsonObject describe(Plans plans, TimeAxis axis) {
    return describe(plans, axis, "staff", new JsonObject());
  }

  /** For any page that shows a plan, and may have more columns. */
  JsonObject describe(Plans plans, TimeAxis axis, String page, JsonObject columns) {
    Plan plan = plans.chosen();
    Forecast forecast = plan.forecast();
    var targets = new JsonObject();
    plan.targets().bounds().forEach((measure, bound) -> targets.number(measure.label(), bound));
    columns.column("scheduled", forecast.grid().size(), i -> (double) plan.scheduled(i, shrinkage));
    addColumns(columns, "plan ", plan);
    addColumns(columns, "erlang ", plans.erlangC());
    return ReportTimeline.of(
            forecast.grid(),
            axis,
            (first, last) ->
                new JsonObject()
                    .object("plan", totals(plan.slice(first, last), axis))
                    .object("erlang", totals(plans.erlangC().slice(first, last), axis)))
        .text("page", page)
        .text("planner", planner)
        .text("rule", ForecastPage.rule(forecast))
        .number("overall", plan.targets().overallServiceLevel().orElse(Double.NaN))
        .text("method", forecast.method())
        .number("shrinkage", shrinkage)
        .object("targets", targets)
        .object("columns", columns)
        .texts("notes", forecast.notes())
        .texts("warnings", forecast.warnings());
  }

  private static void addColumns(JsonObject columns, String prefix, Plan plan) {
    int rows = plan.forecast().grid().size();
    var drawn = EnumSet.of(Measure.AGENTS, Measure.SERVICE_LEVEL);
    drawn.addAll(plan.targets().bounds().keySet());
    for (Measure measure : drawn) {
      columns.column(prefix + measure.label(), rows, i -> plan.forecast().get(measure, i));
    }
    columns.marks(prefix + "missed", rows, i -> !plan.missedIn(i).isEmpty());
  }

  private static JsonObject totals(Plan plan, TimeAxis axis) {
    return ForecastPage.totals(plan.forecast(), axis).number("missed", plan.missed().size());
  }
}
