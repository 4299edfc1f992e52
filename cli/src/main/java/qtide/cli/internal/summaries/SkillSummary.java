package qtide.cli.internal.summaries;

import java.util.Optional;
import qtide.cli.internal.options.Skills;
import qtide.cli.internal.output.Summary;
import qtide.cli.internal.output.TextFormat;
import qtide.planning.Forecast;
import qtide.planning.Measure;
import qtide.planning.skills.SkillForecast;
import qtide.ratefunctions.skills.CallType;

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

  private double threshold(CallType type) {
    return type.answerWithin(skills.forecaster().answerWithin());
  }
}
