package qtide.cli.internal.summaries;

import java.util.List;
import java.util.Optional;
import qtide.cli.internal.options.Batch;
import qtide.cli.internal.output.Summary;
import qtide.planning.Plan;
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

  private static final class Cost {
    double staffedTime;
    double overtime;
    double afterClosing;
    int missed;
    int missedDays;
    int intervals;

    Cost add(Plan plan) {
      staffedTime += plan.forecast().staffedTime();
      overtime += plan.forecast().overtime();
      afterClosing += plan.forecast().workAfterClosing();
      missedDays += plan.missedDays().size();
      missed += plan.missed().size();
      intervals += plan.forecast().grid().size();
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
    Plan plan = plans.chosen();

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
        + ForecastText.agentTime(cost.staffedTime, axis)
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
