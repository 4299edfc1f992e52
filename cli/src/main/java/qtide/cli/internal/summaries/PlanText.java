package qtide.cli.internal.summaries;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import qtide.cli.internal.output.Summary;
import qtide.cli.internal.output.TextFormat;
import qtide.planning.Forecast;
import qtide.planning.Measure;
import qtide.planning.Method;
import qtide.planning.Plan;
import qtide.planning.Targets;
import qtide.planning.internal.objective.Slack;
import qtide.planning.skills.SkillPlan;
import qtide.profiles.Decimals;
import qtide.profiles.Grid;
import qtide.profiles.TimeAxis;

/** Says what a plan was asked for, what it delivers, and where it misses. */
record PlanText(Summary summary, TimeAxis axis, double threshold) {
  private static final int MAX_NAMED = 20;
  private static final double LITTLE_WAITING = 0.05;

  void describe(Optional<String> name, SkillPlan plan) {
    Map<Optional<String>, Plan> scopes = Plans.scopes(plan);
    boolean areAlike =
        scopes.entrySet().stream()
                .filter(
                    scope ->
                        scope.getKey().isPresent()
                            && !scope.getValue().forecast().figures().isAmple())
                .map(scope -> targetLines(scope.getValue().targets()))
                .distinct()
                .count()
            == 1;
    ForecastText.summarise(summary, name, plan.forecast(), axis, threshold);
    scopes.forEach(
        (queue, part) -> {
          String whose =
              scopes.size() == 1
                  ? ""
                  : queue
                          .map(
                              own ->
                                  areAlike && !part.forecast().figures().isAmple()
                                      ? "each queue"
                                      : own)
                          .orElse("all queues together")
                      + ": ";
          targetLines(part.targets()).forEach(line -> summary.assume(whose + line));
          if (part.targets().overallServiceLevel().isPresent()) {
            nameWorst(queue.or(() -> name), part.forecast());
          }
        });
    if (ForecastText.hasGroups(plan.forecast())
        || plan.together().forecast().method().equals(Method.SIMULATE.label())) {
      plan.narrowestMargin()
          .filter(margin -> margin.excess() >= 0)
          .ifPresent(margin -> summary.total(narrowest(margin, plan.forecast().grid())));
    }
  }

  private String narrowest(SkillPlan.Margin margin, Grid grid) {
    String size =
        "the narrowest margin is "
            + TextFormat.fixed(100 * margin.excess(), 1)
            + " points of service level";
    return (Double.isNaN(margin.standardError())
            ? size
            : "on fresh callers, "
                + size
                + " (standard error "
                + TextFormat.fixed(100 * margin.standardError(), 1)
                + ")")
        + ", for "
        + margin.queue().filter(name -> !name.isEmpty()).orElse("all queues")
        + " at "
        + axis.format(grid.start(margin.interval()));
  }

  private List<String> targetLines(Targets targets) {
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

  void nameMisses(Optional<String> name, SkillPlan plan) {
    Plans.scopes(plan)
        .forEach(
            (queue, part) -> {
              nameMissedIntervals(queue.or(() -> name), part);
              nameMissedDays(queue.or(() -> name), part);
            });
    plan.bottleneck()
        .ifPresent(
            station ->
                summary.fail(
                    Optional.empty(),
                    "the bottleneck is \""
                        + station.name()
                        + "\", where callers spend "
                        + TextFormat.percent(station.share(), 0)
                        + " of their time in the network, "
                        + TextFormat.percent(station.waiting(), 0)
                        + " of that waiting"
                        + (station.waiting() < LITTLE_WAITING
                            ? "; more agents cannot shorten the service itself"
                            : "")));
  }

  /** The time and the cost of some groups' agents. */
  String hoursAndCost(double time, double cost) {
    return ForecastText.agentTime(time, axis)
        + ", at a cost of "
        + ScheduleSummary.rounded(cost)
        + " with overtime";
  }

  /** An overall target lets some intervals fall far below it, which a planner must see. */
  private void nameWorst(Optional<String> queue, Forecast day) {
    IntStream.range(0, day.grid().size())
        .filter(
            i ->
                day.figures().judged(i).applyAsDouble(Measure.CALLS) > 0
                    || day.get(Measure.VISITS, i) >= Slack.FEW_CALLERS)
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
              + (Slack.isFloor(measure) ? " at least " : " at most ")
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
              plan.forecast().figures().isAmple()
                  ? ""
                  : " with " + Summary.count(plan.agents(i), "agent"));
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
