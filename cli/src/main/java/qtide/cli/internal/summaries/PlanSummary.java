package qtide.cli.internal.summaries;

import java.util.List;
import java.util.Optional;
import qtide.cli.internal.options.Batch;
import qtide.cli.internal.output.Summary;
import qtide.planning.Forecast;
import qtide.planning.skills.SkillPlan;
import qtide.profiles.TimeAxis;

/** Sets each plan beside Erlang C's, and names the intervals that miss a target. */
public final class PlanSummary {

  private final Summary summary;
  private final TimeAxis axis;
  private final String method;
  private final PlanText text;
  private final Cost chosen = new Cost();
  private final Cost erlangC = new Cost();
  private final boolean several;
  private Optional<SkillPlan.Baseline> separate = Optional.empty();

  private static final class Cost {
    double staffedTime;
    double overtime;
    double afterClosing;

    /** NaN where no group has a cost of its own. */
    double cost;

    int missed;
    int missedDays;
    int intervals;

    Cost add(SkillPlan plan) {
      Forecast all = plan.forecast().together();
      staffedTime += all.staffedTime();
      overtime += all.overtime();
      afterClosing += all.workAfterClosing();
      missedDays +=
          Plans.scopes(plan).values().stream().mapToInt(scope -> scope.missedDays().size()).sum();
      missed += Plans.missed(plan).cardinality();
      intervals += all.grid().size();
      cost = ForecastText.hasGroups(plan.forecast()) ? plan.cost() : Double.NaN;
      return this;
    }
  }

  public PlanSummary(Summary summary, Batch<?> batch, String method) {
    this.summary = summary;
    this.method = method;
    axis = batch.axis();
    several = batch.size() > 1;
    text = new PlanText(summary, axis, batch.settings().answerWithin());
  }

  public void add(Optional<String> queue, Plans plans) {
    SkillPlan plan = plans.chosen();
    separate = plan.separatePools();

    chosen.add(plan);
    erlangC.add(plans.erlangC());
    text.describe(queue, plan);
    if (several) {
      summary.find(
          queue, String.join("; ", lines(new Cost().add(plan), new Cost().add(plans.erlangC()))));
    }

    if (!method.startsWith("erlang")) {
      text.nameMisses(queue, plan);
    }
  }

  public void finish() {
    for (String line : lines(chosen, erlangC)) {
      summary.total((several ? "all queues: " : "") + line);
    }
    separate.ifPresent(
        pools ->
            summary.total(
                "separate pools: " + text.hoursAndCost(pools.staffedTime(), pools.cost())));
  }

  private List<String> lines(Cost ours, Cost theirs) {
    String baseline = line("Erlang C", theirs);
    return method.equals("erlang-c")
        ? List.of(baseline)
        : List.of(line(method.equals("erlang-a") ? "Erlang A" : "this plan", ours), baseline);
  }

  private String line(String name, Cost cost) {
    double beyond = cost.overtime + cost.afterClosing;
    return name
        + ": "
        + (Double.isNaN(cost.cost)
            ? ForecastText.agentTime(cost.staffedTime, axis)
            : text.hoursAndCost(cost.staffedTime, cost.cost))
        + ", "
        + cost.missed
        + " of "
        + Summary.count(cost.intervals, "interval")
        + " missed"
        + (cost.missedDays > 0 ? ", and " + Summary.count(cost.missedDays, "whole day") : "")
        + (beyond > 0
            ? "; "
                + ForecastText.hours(cost.staffedTime + beyond, axis)
                + " in all, with "
                + (cost.overtime > 0 ? "overtime and " : "")
                + "work after closing"
            : "");
  }
}
