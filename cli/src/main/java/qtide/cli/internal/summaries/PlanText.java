package qtide.cli.internal.summaries;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import qtide.cli.internal.output.Summary;
import qtide.cli.internal.output.TextFormat;
import qtide.planning.Forecast;
import qtide.planning.Measure;
import qtide.planning.Plan;
import qtide.planning.Targets;
import qtide.profiles.Decimals;
import qtide.profiles.TimeAxis;

/** Says what a plan was asked for, what it delivers, and where it misses. */
record PlanText(Summary summary, TimeAxis axis, double threshold) {
  private static final int MAX_NAMED = 20;

  void describe(Optional<String> queue, Plan plan) {
    targetLines(plan.targets()).forEach(summary::assume);
    summary.find(queue, ForecastText.headline(plan.forecast(), axis, threshold));
    ForecastText.closing(plan.forecast(), axis).ifPresent(line -> summary.find(queue, line));
    if (plan.targets().overallServiceLevel().isPresent()) {
      nameWorst(queue, plan.forecast());
    }
    for (String note : plan.forecast().notes()) {
      summary.find(queue, note);
    }
    summary.warn(queue, ForecastText.warnings(plan.forecast()));
  }

  List<String> targetLines(Targets targets) {
    var lines = new ArrayList<String>();
    if (!targets.bounds().isEmpty()) {
      lines.add("targets in every interval: " + targets(targets));
    }
    targets
        .overallServiceLevel()
        .ifPresent(
            level ->
                lines.add(
                    "target for each whole day: service_level at least "
                        + value(Measure.SERVICE_LEVEL, level)));
    return lines;
  }

  void nameMisses(Optional<String> queue, Plan plan) {
    nameMissedIntervals(queue, plan);
    nameMissedDays(queue, plan);
  }

  /** An overall target lets some intervals fall far below it, which a planner must see. */
  private void nameWorst(Optional<String> queue, Forecast day) {
    IntStream.range(0, day.grid().size())
        .filter(i -> day.get(Measure.CALLS, i) > 0)
        .boxed()
        .min(Comparator.comparingDouble(i -> day.get(Measure.SERVICE_LEVEL, i)))
        .ifPresent(
            i ->
                summary.find(
                    queue,
                    "the lowest service level is "
                        + TextFormat.percent(day.get(Measure.SERVICE_LEVEL, i), 1)
                        + " at "
                        + axis.format(day.grid().start(i))
                        + "; --service-level sets a floor"));
  }

  private void nameMissedDays(Optional<String> queue, Plan plan) {
    List<Forecast> missed = plan.missedDays();
    for (Forecast day : missed.subList(0, Math.min(MAX_NAMED, missed.size()))) {
      summary.fail(
          queue,
          "the day from "
              + axis.format(day.grid().from())
              + " reaches a service level of only "
              + value(Measure.SERVICE_LEVEL, day.serviceLevel())
              + "; the output is the best plan found");
    }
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

  private void nameMissedIntervals(Optional<String> queue, Plan plan) {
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
