package qtide.cli.internal.summaries;

import java.util.List;
import java.util.Optional;
import qtide.cli.internal.options.Skills;
import qtide.cli.internal.output.Summary;
import qtide.cli.internal.output.TextFormat;
import qtide.planning.Forecast;
import qtide.planning.Measure;
import qtide.planning.Targets;
import qtide.planning.skills.SkillForecast;
import qtide.planning.skills.SkillPlan;
import qtide.ratefunctions.skills.CallType;
import qtide.scheduling.Assignments;
import qtide.scheduling.SkillSchedule;

/** What a forecast, a plan or a schedule of a centre with skills says on standard error. */
public record SkillSummary(Summary summary, Skills skills) {
  public void forecast(SkillForecast forecast) {
    for (CallType type : forecast.centre().calls()) {
      summary.find(
          Optional.of(type.name()),
          ForecastText.headline(forecast.queue(type.name()), skills.axis(), threshold(type)));
    }
    remarks(forecast);
  }

  /** The notes that all queues share are said once. */
  private void remarks(SkillForecast forecast) {
    for (CallType type : forecast.centre().calls()) {
      Forecast queue = forecast.queue(type.name());
      queue.notes().forEach(note -> summary.find(Optional.empty(), note));
      summary.warn(Optional.of(type.name()), ForecastText.warnings(queue));
    }
    Forecast all = forecast.together();
    summary.total(
        "all queues: "
            + TextFormat.fixed(all.total(Measure.CALLS), 0)
            + " calls"
            + (Double.isNaN(all.serviceLevel())
                ? ""
                : ", " + TextFormat.percent(all.serviceLevel(), 1) + " answered in time")
            + (Double.isNaN(all.abandonRate())
                ? ""
                : ", " + TextFormat.percent(all.abandonRate(), 1) + " abandoned"));
    ForecastText.closing(all, skills.axis()).ifPresent(summary::total);
  }

  public void plan(SkillPlan plan) {
    delivery(plan);
    summary.total(
        "this plan: " + hoursAndCost(plan.forecast().together().staffedTime(), plan.cost()));
    plan.separatePools()
        .ifPresent(
            pools ->
                summary.total(
                    "separate pools: " + hoursAndCost(pools.staffedTime(), pools.cost())));
  }

  public void schedule(SkillSchedule schedule) {
    delivery(schedule.plan());
    Assignments rows = schedule.assignments();
    summary.total(
        "this schedule: cost "
            + ScheduleSummary.rounded(schedule.cost())
            + ", for "
            + ScheduleSummary.paid(
                rows.count(),
                rows.paidHours(),
                schedule.plan().forecast().together().overtime(),
                skills.axis()));
    summary.total(
        "the groups' needs, without shifts: "
            + hoursAndCost(
                schedule.needs().forecast().together().staffedTime(), schedule.needs().cost()));
  }

  private String hoursAndCost(double time, double cost) {
    return ForecastText.agentTime(time, skills.axis())
        + ", at a cost of "
        + ScheduleSummary.rounded(cost)
        + " with overtime";
  }

  private void delivery(SkillPlan plan) {
    var text = new PlanText(summary, skills.axis(), Double.NaN);
    List<Targets> own =
        plan.forecast().centre().calls().stream()
            .map(type -> plan.queue(type.name()).targets())
            .toList();
    boolean areAlike =
        own.stream()
            .allMatch(targets -> text.targetLines(targets).equals(text.targetLines(own.get(0))));
    plan.scopes()
        .forEach(
            (queue, part) -> {
              String whose =
                  queue.map(name -> areAlike ? "each queue" : name).orElse("all queues together");
              text.targetLines(part.targets()).forEach(line -> summary.assume(whose + ": " + line));
              text.nameMisses(queue, part);
            });
    forecast(plan.forecast());
    plan.narrowestMargin()
        .filter(margin -> margin.excess() >= 0)
        .ifPresent(
            margin ->
                summary.total(
                    (Double.isNaN(margin.standardError()) ? "" : "on fresh callers, ")
                        + "the narrowest margin is "
                        + TextFormat.fixed(100 * margin.excess(), 1)
                        + " points of service level"
                        + (Double.isNaN(margin.standardError())
                            ? ""
                            : " (standard error "
                                + TextFormat.fixed(100 * margin.standardError(), 1)
                                + ")")
                        + ", for "
                        + margin.queue().orElse("all queues")
                        + " at "
                        + skills.axis().format(plan.forecast().grid().start(margin.interval()))));
  }

  private double threshold(CallType type) {
    return type.answerWithin(skills.forecaster().answerWithin());
  }
}
