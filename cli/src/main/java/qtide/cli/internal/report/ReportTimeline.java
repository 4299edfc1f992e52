package qtide.cli.internal.report;

import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import qtide.cli.internal.output.JsonObject;
import qtide.planning.internal.objective.WholeDays;
import qtide.profiles.Grid;
import qtide.profiles.TimeAxis;

/** Tells a report when its intervals are, what the clock shows then, and how they form days. */
final class ReportTimeline {
  private ReportTimeline() {}

  /** The headline figures of the intervals from {@code first} up to {@code last}. */
  interface Totals {
    JsonObject of(int first, int last);
  }

  static JsonObject of(Grid grid, TimeAxis axis) {
    return of(grid, axis, (first, last) -> new JsonObject());
  }

  static JsonObject of(Grid grid, TimeAxis axis, Totals totals) {
    boolean isDated = axis.dateTime(grid.from()).isPresent();
    List<Integer> firsts = isDated ? firstsOfDays(grid, axis) : List.of();
    var days = new ArrayList<JsonObject>();
    for (int day = 0; day + 1 < firsts.size(); day++) {
      days.add(period(firsts.get(day), firsts.get(day + 1), totals));
    }
    return new JsonObject()
        .times("start", grid.size(), grid::start)
        .times("end", grid.size(), grid::end)
        .objects("clockShifts", isDated ? clockShifts(grid, axis) : List.of())
        .object("whole", period(0, grid.size(), totals))
        .objects("days", days);
  }

  private static JsonObject period(int first, int last, Totals totals) {
    return new JsonObject()
        .number("first", first)
        .number("last", last)
        .object("totals", totals.of(first, last));
  }

  /**
   * Each date's first interval, and then the count; nothing if there are no days to choose from.
   */
  private static List<Integer> firstsOfDays(Grid grid, TimeAxis axis) {
    List<Integer> firsts = WholeDays.firsts(grid, axis);
    int days = firsts.size() - 1;
    return days == 1 || days == grid.size() ? List.of() : firsts;
  }

  /** From which time on to add how many seconds, to get the wall clock counted from 1970. */
  private static List<JsonObject> clockShifts(Grid grid, TimeAxis axis) {
    var shifts = new ArrayList<JsonObject>();
    double current = Double.NaN;
    for (int i = 0; i < grid.size(); i++) {
      for (double edge : new double[] {grid.start(i), grid.end(i)}) {
        double time = Math.floor(edge);
        LocalDateTime wall = axis.dateTime(time).orElseThrow();
        double shift = wall.toEpochSecond(ZoneOffset.UTC) - time;
        if (shift != current) {
          shifts.add(new JsonObject().number("from", time).number("add", shift));
          current = shift;
        }
      }
    }
    return shifts;
  }
}
