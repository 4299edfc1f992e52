package qtide.cli.internal.report;

import java.util.List;
import java.util.stream.IntStream;
import qtide.cli.internal.output.JsonObject;
import qtide.planning.calibration.Calibration;
import qtide.planning.calibration.Calibration.Source;
import qtide.profiles.TimeAxis;

/** The figures that {@code calibrate.js} draws. */
public final class CalibrationPage implements Report.Page<Calibration> {
  @Override
  public JsonObject describe(Calibration fit, TimeAxis axis) {
    var columns = new JsonObject().column("calls", fit.grid().size(), fit::calls);
    for (Source source : Source.values()) {
      columns.column(source.label(), fit.detail().numbers(source.label()));
    }
    return ReportTimeline.of(fit.grid(), axis, (first, last) -> totals(fit, first, last))
        .text("page", "calibrate")
        .number("heldBack", fit.heldBackDays())
        .objects(
            "estimates",
            fit.estimates().all().stream()
                .map(
                    each ->
                        new JsonObject()
                            .text("parameter", each.parameter())
                            .number("value", each.value())
                            .number("low", each.low())
                            .number("high", each.high()))
                .toList())
        .object("columns", columns)
        .texts("notes", List.of())
        .texts("warnings", fit.warnings());
  }

  private static JsonObject totals(Calibration fit, int first, int last) {
    var totals =
        new JsonObject()
            .figure("calls", IntStream.range(first, last).mapToDouble(fit::calls).sum());
    var errors = new JsonObject();
    for (Source source : Source.values()) {
      totals.figure(source.label(), fit.serviceLevel(source, first, last));
      errors.figure(source.label(), fit.hourlyError(source, first, last));
    }
    return totals.object("errors", errors);
  }
}
