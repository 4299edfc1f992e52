package qtide.cli.internal.summaries;

import java.time.LocalDate;
import java.util.List;
import qtide.cli.internal.output.Summary;
import qtide.planning.volumes.VolumeForecast;
import qtide.profiles.Profile;

/** What {@code qtide volumes} says of a queue on standard error. */
public final class VolumesSummary {
  /** Further days are only in the table. */
  private static final int MOST_DAYS = 7;

  private VolumesSummary() {}

  /** A queue that is alone gets a line for each note and day. Among others, it gets the gist. */
  public static void add(Profile queue, VolumeForecast forecast, boolean alone, Summary summary) {
    VolumeForecast days = forecast.byDay();
    int count = days.grid().size();
    if (alone) {
      forecast.notes().forEach(summary::total);
      for (int day = 0; day < Math.min(count, MOST_DAYS); day++) {
        summary.total(line(queue, days, day));
      }
      if (count > MOST_DAYS) {
        summary.total("(and " + Summary.count(count - MOST_DAYS, "more day") + ")");
      }
      return;
    }
    summary.find(queue.queue(), line(queue, days, 0));
    List<String> omissions =
        forecast.notes().stream().filter(note -> note.startsWith("left out")).toList();
    summary.warn(queue.queue(), omissions);
  }

  private static String line(Profile queue, VolumeForecast days, int day) {
    LocalDate date = queue.axis().dateTime(days.grid().start(day)).orElseThrow().toLocalDate();
    return (day == 0 && days.callsSoFar() > 0 ? "the rest of " : "")
        + date
        + ": "
        + Summary.count(Math.round(days.calls(day)), "call")
        + ", with a 95% range of "
        + Math.round(days.callsLow(day))
        + " to "
        + Math.round(days.callsHigh(day));
  }
}
