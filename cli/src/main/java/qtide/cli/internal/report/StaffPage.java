package qtide.cli.internal.report;

import java.util.BitSet;
import java.util.EnumSet;
import java.util.List;
import qtide.cli.internal.output.JsonObject;
import qtide.cli.internal.summaries.Plans;
import qtide.planning.Forecast;
import qtide.planning.Measure;
import qtide.planning.Plan;
import qtide.planning.skills.SkillPlan;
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
    SkillPlan plan = plans.chosen();
    return describe(plans, axis, "staff", new JsonObject())
        .number("cost", plan.cost())
        .number(
            "separateCost", plan.separatePools().map(SkillPlan.Baseline::cost).orElse(Double.NaN));
  }

  /** For any page that shows a plan, and may have more columns. */
  JsonObject describe(Plans plans, TimeAxis axis, String page, JsonObject columns) {
    Plan plan = plans.chosen().together();
    Forecast forecast = plan.forecast();
    Forecast erlang = plans.erlangC().forecast().together();
    var targets = new JsonObject();
    plan.targets().bounds().forEach((measure, bound) -> targets.number(measure.label(), bound));
    columns.column("scheduled", forecast.grid().size(), i -> (double) plan.scheduled(i, shrinkage));
    BitSet missed = addColumns(columns, "plan ", plans.chosen());
    BitSet missedByErlang = addColumns(columns, "erlang ", plans.erlangC());
    var breakdown = new Breakdown(plans.chosen().forecast(), axis);
    List<Plan> scopes = List.copyOf(plans.chosen().scopes().values());
    return breakdown.finish(
        ReportTimeline.of(
                forecast.grid(),
                axis,
                (first, last) ->
                    breakdown.totals(
                        new JsonObject()
                            .object("plan", totals(forecast, missed, first, last, axis))
                            .object("erlang", totals(erlang, missedByErlang, first, last, axis)),
                        first,
                        last))
            .text("page", page)
            .text("planner", planner)
            .number("overall", plan.targets().overallServiceLevel().orElse(Double.NaN))
            .number("shrinkage", shrinkage)
            .object("targets", targets)
            .column(
                "levels",
                scopes.size(),
                k ->
                    scopes
                        .get(k)
                        .targets()
                        .bounds()
                        .getOrDefault(Measure.SERVICE_LEVEL, Double.NaN)),
        columns);
  }

  /** Returns the intervals that are marked as missed. */
  private static BitSet addColumns(JsonObject columns, String prefix, SkillPlan whole) {
    Plan plan = whole.together();
    int rows = plan.forecast().grid().size();
    var drawn = EnumSet.of(Measure.AGENTS, Measure.SERVICE_LEVEL);
    drawn.addAll(plan.targets().bounds().keySet());
    for (Measure measure : drawn) {
      columns.column(prefix + measure.label(), rows, i -> plan.forecast().get(measure, i));
    }
    BitSet missed = Plans.missed(whole);
    columns.marks(prefix + "missed", rows, missed::get);
    return missed;
  }

  private static JsonObject totals(
      Forecast forecast, BitSet missed, int first, int last, TimeAxis axis) {
    return ForecastPage.totals(forecast.slice(first, last), axis)
        .number("missed", missed.get(first, last).cardinality());
  }
}
