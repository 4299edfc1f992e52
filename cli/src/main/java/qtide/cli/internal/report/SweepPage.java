package qtide.cli.internal.report;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import qtide.cli.internal.options.ReportOptions;
import qtide.cli.internal.output.Invocation;
import qtide.cli.internal.output.JsonObject;
import qtide.cli.internal.summaries.SweepTable;
import qtide.planning.internal.questions.Amount;
import qtide.planning.internal.questions.Sweep;
import qtide.profiles.Grid;
import qtide.profiles.Profile;
import qtide.profiles.Table;
import qtide.profiles.TimeAxis;

/** The figures that {@code sweep.js} draws. */
public final class SweepPage implements Report.Page<SweepTable.Curves> {
  private static final Profile NO_ROWS = Profile.of(TimeAxis.MODEL, Grid.span(0, 1));

  /** Opens the file. A sweep's page has no axis of time. */
  public Report<SweepTable.Curves> open(
      ReportOptions options, List<Path> others, Invocation invocation) {
    return open(options, others, List.of(NO_ROWS), Double.NaN, invocation);
  }

  /** What gives some curves their name in the report. */
  public static Profile named(SweepTable.Curves curves) {
    return curves.queue().map(NO_ROWS::named).orElse(NO_ROWS);
  }

  @Override
  public JsonObject describe(SweepTable.Curves curves, TimeAxis axis) {
    var rows = new ArrayList<JsonObject>();
    var warnings = new LinkedHashSet<String>();
    for (SweepTable.Point point : curves.points()) {
      Table table = point.row().figures();
      for (int row = 0; row < table.rows(); row++) {
        var figures = new JsonObject();
        var json = new JsonObject().column("values", point.values().size(), point.values()::get);
        for (Table.Column column : table.columns()) {
          if (column instanceof Table.Numbers numbers) {
            figures.figure(column.name(), numbers.get(row));
          } else if (column instanceof Table.Text method && table.rows() > 1) {
            json.text("method", method.values().get(row));
          }
        }
        rows.add(json.object("figures", figures));
      }
      point
          .row()
          .warnings()
          .forEach(
              line -> warnings.add(Sweep.nameOf(curves.sweeps(), point.values()) + ": " + line));
    }
    return new JsonObject()
        .text("page", "sweep")
        .objects("sweeps", curves.sweeps().stream().map(SweepPage::describe).toList())
        .objects("rows", rows)
        .number("mostCharts", Report.MAX_CHARTS)
        .texts("days", List.of())
        .texts("notes", List.of())
        .texts("warnings", List.copyOf(warnings));
  }

  private static JsonObject describe(Sweep sweep) {
    List<Amount> amounts = sweep.amounts();
    return new JsonObject()
        .text("name", sweep.name())
        .texts("values", sweep.values())
        
        
        .times(
            "numbers",
            sweep.values().size(),
            k -> amounts.isEmpty() ? k : amounts.get(k).value().doubleValue());
  }
}
