package qtide.cli.internal.report;

import java.util.ArrayList;
import java.util.List;
import qtide.cli.internal.output.JsonObject;
import qtide.planning.Comparison;
import qtide.planning.Forecast;
import qtide.planning.Result;
import qtide.profiles.Table;
import qtide.profiles.TimeAxis;

/** The figures that {@code compare.js} draws. */
public final class ComparePage implements Report.Page<Comparison> {
  @Override
  public JsonObject describe(Comparison comparison, TimeAxis axis) {
    List<String> all = comparison.quantities();
    List<String> charted = all.subList(0, Math.min(all.size(), Report.MAX_CHARTS));
    var methods = new ArrayList<>(comparison.limits());
    methods.add(comparison.truth());
    var columns = new JsonObject().marks("lingers", comparison.grid().size(), comparison::lingers);
    for (Result result : methods) {
      Table table = result.table();
      for (String quantity : charted) {
        columns.column(quantity + " " + result.method(), table.numbers(quantity));
      }
    }
    return ReportTimeline.of(comparison.grid(), axis)
        .text("page", "compare")
        .flag("isQueue", comparison.truth() instanceof Forecast)
        .text("method", comparison.truth().method())
        .number("seconds", comparison.truthSeconds())
        .texts("limits", comparison.limits().stream().map(Result::method).toList())
        .texts("charted", charted)
        .number("uncharted", all.size() - charted.size())
        .objects("errors", comparison.discrepancies().stream().map(ComparePage::error).toList())
        .object("columns", columns)
        .texts("notes", comparison.notes())
        .texts("warnings", comparison.warnings());
  }

  private static JsonObject error(Comparison.Discrepancy error) {
    return new JsonObject()
        .text("method", error.method())
        .text("quantity", error.quantity())
        .number("relative", error.relative())
        .number("worst", error.worst())
        .number("worstTime", error.worstTime())
        .number("seconds", error.seconds());
  }
}
