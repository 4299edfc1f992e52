package qtide.cli.internal.summaries;

import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import qtide.cli.internal.options.Batch;
import qtide.cli.internal.output.Summary;
import qtide.planning.Measure;
import qtide.planning.Plan;
import qtide.planning.Targets;
import qtide.profiles.Decimals;
import qtide.profiles.TimeAxis;

/** Sets each plan beside Erlang C's, and names the intervals that miss a target. */
public final class PlanSummary {
  private static final int MAX_NAMED = 20;

  private final Summary summary;
  private final TimeAxis axis;
  private final String method;
  private final double threshold;
  private final Cost chosen = new Cost();
  private final Cost erlangC = new Cost();
  private final boolean several;

  private static final class Cost {
    double staffedTime;
    int missed;
    int intervals;

    Cost add(Plan plan) {
      staffedTime += plan.forecast().staffedTime();
      missed += plan.missed().size();
      intervals += plan.forecast().grid().size();
      return this;
    }
  }

  public PlanSummary(Summary summary, Batch<?> batch, String method) {
    several = batch.size() > 1;
    this.summary = summary;
    axis = batch.axis();
    this.method = method;
    threshold = batch.settings().answerWithin();
  }

  public void add(Optional<String> queue, Plans plans) {
    Plan plan = plans.chosen();

    chosen.add(plan);
    erlangC.add(plans.erlangC());
    summary.assume("targets in every interval: " + targets(plan.targets()));
    summary.find(queue, ForecastText.headline(plan.forecast(), axis, threshold));
    for (String note : plan.forecast().notes()) {
      summary.find(queue, note);
    }
    if (several) {
      summary.find(
          queue, String.join("; ", lines(new Cost().add(plan), new Cost().add(plans.erlangC()))));
    }
    summary.warn(queue, plan.forecast().warnings());
    if (!method.startsWith("erlang")) {
      nameMisses(queue, plan);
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
    double time = axis.isClock() ? cost.staffedTime / 3600 : cost.staffedTime;
    return name
        + ": "
        + Decimals.format(Math.rint(100 * time) / 100)
        + (axis.isClock() ? " agent-hours, " : " units of agent time, ")
        + cost.missed
        + " of "
        + Summary.count(cost.intervals, "interval")
        + " missed";
  }

  private String targets(Targets targets) {
    var text = new StringJoiner(", ");
    for (var target : targets.bounds().entrySet()) {
      Measure measure = target.getKey();
      text.add(
          measure.label()
              + (measure == Measure.SERVICE_LEVEL ? " at least " : " at most ")
              + value(measure, target.getValue()));
    }
    return text.toString();
  }

  private String value(Measure measure, double value) {
    if (Double.isNaN(value)) {
      return "undefined";
    }
    double rounded = Math.rint(value * 1e6) / 1e6;
    return measure == Measure.ASA
        ? Decimals.format(rounded) + (axis.isClock() ? "s" : "")
        : Decimals.format(100 * rounded) + "%";
  }

  private void nameMisses(Optional<String> queue, Plan plan) {
    List<Integer> missed = plan.missed();
    if (missed.isEmpty()) {
      return;
    }
    summary.fail(
        queue,
        "the targets cannot be met in "
            + Summary.count(missed.size(), "interval")
            + "; the output is the best plan found");
    for (int i : missed.subList(0, Math.min(MAX_NAMED, missed.size()))) {
      var reached =
          new StringJoiner(
              ", ",
              axis.format(plan.forecast().grid().start(i)) + " reaches ",
              " with " + Summary.count(plan.agents(i), "agent"));
      for (Measure measure : plan.missedIn(i)) {
        reached.add(measure.label() + " " + value(measure, plan.forecast().get(measure, i)));
      }
      summary.fail(queue, reached.toString());
    }
    if (missed.size() > MAX_NAMED) {
      summary.fail(
          queue, "and " + (missed.size() - MAX_NAMED) + " more, whose figures are in the output");
    }
  }
}
