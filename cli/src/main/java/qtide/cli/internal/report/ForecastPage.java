package qtide.cli.internal.report;

import java.util.List;
import java.util.stream.IntStream;
import qtide.cli.internal.options.InspectOptions;
import qtide.cli.internal.output.JsonObject;
import qtide.planning.Forecast;
import qtide.planning.Measure;
import qtide.planning.Result;
import qtide.planning.skills.SkillForecast;
import qtide.profiles.Table;
import qtide.profiles.TimeAxis;

/** The figures that {@code forecast.js} draws for a queue, and {@code model.js} for a chain. */
public final class ForecastPage implements Report.Page<InspectOptions.Inspected> {
  private static final String MEAN = "mean_";
  private static final List<Measure> DRAWN =
      List.of(
          Measure.CALLS,
          Measure.OFFERED,
          Measure.AGENTS,
          Measure.MEAN_SYSTEM,
          Measure.P05_SYSTEM,
          Measure.P95_SYSTEM,
          Measure.SERVICE_LEVEL,
          Measure.P_WAIT,
          Measure.ASA,
          Measure.ABANDONED,
          Measure.BLOCKED);

  @Override
  public JsonObject describe(InspectOptions.Inspected found, TimeAxis axis) {
    SkillForecast day = found.byQueue();
    Result result = found.result();
    return day != null
        ? operation(day, axis)
        : chain(result, axis)
            .text("method", result.method())
            .texts("notes", result.notes())
            .texts("warnings", result.warnings());
  }

  private static JsonObject operation(SkillForecast day, TimeAxis axis) {
    Forecast forecast = day.together();
    var breakdown = new Breakdown(day, axis);
    int rows = forecast.grid().size();
    var columns =
        new JsonObject()
            .marks("overloaded", rows, forecast::isOverloaded)
            .marks("near_critical", rows, forecast::isNearCritical);
    if (IntStream.range(0, rows)
        .anyMatch(i -> forecast.servers(i) > forecast.get(Measure.AGENTS, i))) {
      columns.column("servers", rows, forecast::servers);
    }
    for (Measure measure : DRAWN) {
      columns.column(measure.label(), rows, i -> forecast.get(measure, i));
    }
    return breakdown.finish(
        ReportTimeline.of(
                forecast.grid(),
                axis,
                (first, last) ->
                    breakdown.totals(totals(forecast.slice(first, last), axis), first, last))
            .text("page", "forecast"),
        columns);
  }

  static String rule(Forecast forecast) {
    return forecast.figures().rule().name();
  }

  static JsonObject totals(Forecast forecast, TimeAxis axis) {
    double hour = axis.isClock() ? 3600 : 1;
    int rows = forecast.grid().size();
    return new JsonObject()
        .number("intervals", rows)
        .number("calls", forecast.total(Measure.CALLS))
        .number("abandoned", forecast.abandoned())
        .number("blocked", forecast.total(Measure.BLOCKED))
        .number("offered", forecast.total(Measure.OFFERED))
        .number("abandon_rate", forecast.abandonRate())
        .number("service_level", forecast.serviceLevel())
        .number("staffed", forecast.staffedTime() / hour)
        .number("overtime", forecast.overtime() / hour)
        .number("after_closing", forecast.workAfterClosing() / hour)
        .number("all_hours", forecast.allTime() / hour)
        .number("left", forecast.atClosing(Measure.MEAN_SYSTEM))
        .number("left_waiting", forecast.atClosing(Measure.MEAN_QUEUE))
        .number(
            "overloaded", (double) IntStream.range(0, rows).filter(forecast::isOverloaded).count());
  }

  private static JsonObject chain(Result result, TimeAxis axis) {
    Table table = result.table();
    List<String> all =
        table.columns().stream()
            .map(Table.Column::name)
            .filter(name -> name.startsWith(MEAN))
            .map(name -> name.substring(MEAN.length()))
            .toList();
    List<String> charted = all.subList(0, Math.min(all.size(), Report.MAX_CHARTS));
    var columns = new JsonObject();
    for (String quantity : charted) {
      for (String moment : List.of(MEAN, "var_")) {
        columns.column(moment + quantity, table.numbers(moment + quantity));
      }
    }
    return ReportTimeline.of(result.grid(), axis)
        .text("page", "model")
        .texts("charted", charted)
        .number("uncharted", all.size() - charted.size())
        .object("columns", columns);
  }
}
