package qtide.cli.internal.report;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import qtide.cli.internal.output.JsonObject;
import qtide.planning.Measure;
import qtide.planning.backtest.Approach;
import qtide.planning.backtest.Backtest;
import qtide.planning.backtest.Outcome;
import qtide.planning.backtest.TestedDay;
import qtide.profiles.Grid;
import qtide.profiles.TimeAxis;

/** The figures that {@code backtest.js} draws. */
public final class BacktestPage implements Report.Page<Backtest> {
  private static final double SECONDS_PER_HOUR = 3600;

  @Override
  public JsonObject describe(Backtest test, TimeAxis axis) {
    List<TestedDay> days = test.days();
    Grid grid = days.stream().map(TestedDay::grid).reduce(Grid::followedBy).orElseThrow();
    var byInterval =
        new JsonObject()
            .column("low", ofIntervals(days, TestedDay::callsLow))
            .column("high", ofIntervals(days, TestedDay::callsHigh));
    var byDay =
        new JsonObject()
            .texts("date", days.stream().map(day -> day.date().toString()).toList())
            .column("low", days.size(), i -> days.get(i).callsLow())
            .column("high", days.size(), i -> days.get(i).callsHigh());
    var totals = new JsonObject();
    for (Approach approach : Approach.values()) {
      Outcome total = test.total(approach);
      List<Outcome> intervals = IntStream.range(0, grid.size()).mapToObj(total::interval).toList();
      String prefix = approach.label() + " ";
      addColumns(byInterval, prefix, test, intervals);
      byInterval.column(
          prefix + "agents",
          grid.size(),
          i -> intervals.get(i).agentHours() * SECONDS_PER_HOUR / grid.length(i));
      addColumns(byDay, prefix, test, days.stream().map(day -> day.outcome(approach)).toList());
      addColumns(totals, prefix, test, List.of(total));
      totals
          .number(prefix + "poor", test.poorDays(approach))
          .number(prefix + "error", test.forecastError(approach));
    }
    var targets = new JsonObject();
    test.targets().bounds().forEach((measure, bound) -> targets.number(measure.label(), bound));
    return ReportTimeline.of(grid, axis)
        .text("page", "backtest")
        .text("rule", test.total(Approach.QTIDE).rule().name())
        .object("targets", targets)
        .number("overall", test.targets().overallServiceLevel().orElse(Double.NaN))
        .number("poorLevel", test.poorLevel().orElse(Double.NaN))
        .number("coverage", test.coverage())
        .object("columns", byInterval)
        .object("byDay", byDay)
        .object("totals", totals)
        .texts("notes", test.notes())
        .texts("warnings", test.warnings());
  }

  private interface OfInterval {
    double get(TestedDay day, int interval);
  }

  private static double[] ofIntervals(List<TestedDay> days, OfInterval figure) {
    return days.stream()
        .flatMapToDouble(
            day -> IntStream.range(0, day.grid().size()).mapToDouble(i -> figure.get(day, i)))
        .toArray();
  }

  private static void addColumns(
      JsonObject json, String prefix, Backtest test, List<Outcome> rows) {
    json.column(prefix + "forecast", each(rows, Outcome::callsForecast))
        .column(prefix + "calls", each(rows, Outcome::calls))
        .column(prefix + "hours", each(rows, Outcome::agentHours))
        .column(prefix + "missed", each(rows, Outcome::intervalsMissed))
        .column(prefix + "promised service_level", each(rows, Outcome::promised))
        .column(prefix + "delivered service_level", each(rows, Outcome::delivered));
    for (Measure measure : test.capped()) {
      json.column(prefix + "promised " + measure.label(), each(rows, row -> row.promised(measure)))
          .column(
              prefix + "delivered " + measure.label(), each(rows, row -> row.delivered(measure)));
    }
  }

  private static double[] each(List<Outcome> rows, ToDoubleFunction<Outcome> figure) {
    return rows.stream().mapToDouble(figure).toArray();
  }
}
