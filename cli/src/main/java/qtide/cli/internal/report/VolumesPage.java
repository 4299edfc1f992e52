package qtide.cli.internal.report;

import java.util.List;
import java.util.stream.IntStream;
import qtide.cli.internal.output.JsonObject;
import qtide.planning.volumes.Omission;
import qtide.planning.volumes.PastDay;
import qtide.planning.volumes.VolumeForecast;
import qtide.profiles.Grid;
import qtide.profiles.Table;
import qtide.profiles.TimeAxis;

/** The figures that {@code volumes.js} draws. */
public final class VolumesPage implements Report.Page<VolumeForecast> {
  /** With more past days than this, the coming ones are too thin to see. */
  private static final int MOST_PAST_DAYS = 120;

  @Override
  public JsonObject describe(VolumeForecast forecast, TimeAxis axis) {
    List<PastDay> past = forecast.pastDays();
    VolumeForecast days = forecast.byDay();
    return ReportTimeline.of(forecast.grid(), axis)
        .text("page", "volumes")
        .object("columns", columns(forecast))
        .object("coming", columns(days).texts("date", dates(days.grid(), axis)))
        .number("callsSoFar", forecast.callsSoFar())
        .objects(
            "past",
            past.stream()
                .skip(Math.max(0, past.size() - MOST_PAST_DAYS))
                .map(VolumesPage::day)
                .toList())
        .number("daysUsed", (double) past.stream().filter(day -> day.omission().isEmpty()).count())
        .number("daysPast", past.size())
        .texts("notes", forecast.notes())
        .texts("warnings", List.of());
  }

  private static JsonObject columns(VolumeForecast forecast) {
    var columns = new JsonObject();
    for (Table.Column column : forecast.table().columns()) {
      if (column instanceof Table.Numbers numbers) {
        columns.column(numbers.name(), numbers.values());
      }
    }
    return columns;
  }

  private static List<String> dates(Grid days, TimeAxis axis) {
    return IntStream.range(0, days.size())
        .mapToObj(day -> axis.dateTime(days.start(day)).orElseThrow().toLocalDate().toString())
        .toList();
  }

  private static JsonObject day(PastDay day) {
    return new JsonObject()
        .text("date", day.date().toString())
        .number("calls", day.calls())
        .text("omission", day.omission().map(Omission::reason).orElse(null));
  }
}
