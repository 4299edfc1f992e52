package qtide.planning.internal.questions;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import qtide.profiles.Grid;
import qtide.profiles.InputException;
import qtide.profiles.Piecewise;
import qtide.profiles.Profile;
import qtide.profiles.Selection;
import qtide.profiles.TimeAxis;

/** The time in which a change holds, as it is written after the {@code @}. */
final class Window {
  private static final double DAY = 86_400;
  private static final String DATE = "\\d{4}-\\d\\d-\\d\\d";
  private static final String TIME =
      "(" + DATE + "(?:[ T]\\d\\d?:\\d\\d)?|\\d\\d?:\\d\\d(?::\\d\\d)?|[\\d.]+)";
  private static final Pattern FROM_TO = Pattern.compile(TIME + "? ?- ?" + TIME + "?");

  private record Span(double from, double to) {}

  private final String from;
  private final String to;

  /** The empty text is all time. */
  Window(String text) {
    Matcher ends =
        FROM_TO.matcher(text.isEmpty() ? "-" : text.matches(DATE) ? text + "-" + text : text);
    if (!ends.matches()) {
      throw new InputException(
          "\""
              + text
              + "\" is not a window such as 12:00-14:00, 11:00-, 2026-03-02 or"
              + " 2026-03-02T12:00-14:00");
    }
    from = Objects.requireNonNullElse(ends.group(1), "");
    String end = Objects.requireNonNullElse(ends.group(2), "");
    to = hasDate(from) && !end.isEmpty() && !hasDate(end) ? from.substring(0, 10) + " " + end : end;
  }

  private static boolean hasDate(String time) {
    return time.matches(DATE + ".*");
  }

  boolean isAllTime() {
    return from.isEmpty() && to.isEmpty();
  }

  /**
   * 1 in the window and 0 outside it. Closed time goes with the row before it, as a row's values
   * do.
   */
  Piecewise on(Profile rows) {
    Grid grid = rows.grid();
    if (isAllTime()) {
      return Piecewise.constant(1);
    }
    List<Span> spans = spans(rows);
    double[] starts =
        DoubleStream.concat(
                IntStream.range(0, grid.size()).mapToDouble(grid::start),
                spans.stream().flatMapToDouble(span -> DoubleStream.of(span.from, span.to)))
            .filter(time -> grid.intervalAt(time) >= 0)
            .sorted()
            .distinct()
            .toArray();
    return Piecewise.steps(
        starts,
        Arrays.stream(starts)
            .map(
                time ->
                    spans.stream().anyMatch(span -> span.from <= time && time < span.to) ? 1 : 0)
            .toArray());
  }

  private List<Span> spans(Profile rows) {
    Grid grid = rows.grid();
    if (rows.axis().isClock()
        && !hasDate(from)
        && !hasDate(to)
        && (grid.to() - grid.from() > DAY || !(from.isEmpty() || to.isEmpty()))) {
      return daily(rows);
    }
    var span =
        new Span(
            from.isEmpty() ? Double.NEGATIVE_INFINITY : Selection.from(rows, from),
            to.isEmpty() ? Double.POSITIVE_INFINITY : Selection.to(rows, to));
    if (span.to <= span.from) {
      throw backwards();
    }
    return List.of(span);
  }

  /**
   * Times with no date hold on every day. They may run past midnight only where the profile does.
   */
  private List<Span> daily(Profile rows) {
    Profile day = Profile.of(TimeAxis.TIME_OF_DAY, Grid.span(0, DAY));
    double start = from.isEmpty() ? 0 : Selection.from(day, from);
    double end = to.isEmpty() ? DAY : Selection.to(day, to);
    var spans = new ArrayList<Span>();
    boolean isOpenAtMidnight = false;
    for (int k = -1; time(rows, k, 0) < rows.grid().to(); k++) {
      spans.add(new Span(time(rows, k, start), time(rows, end < start ? k + 1 : k, end)));
      isOpenAtMidnight |= rows.grid().intervalAt(time(rows, k, 0)) >= 0;
    }
    if (end == start || (end < start && !isOpenAtMidnight)) {
      throw backwards();
    }
    return spans;
  }

  /** When the clock shows some seconds on one of the profile's days. */
  private static double time(Profile rows, int day, double seconds) {
    return rows.axis()
        .dateTime(rows.grid().from())
        .map(first -> first.toLocalDate().plusDays(day).atStartOfDay().plusSeconds((long) seconds))
        .map(wall -> Selection.from(rows, wall.toString()))
        .orElse(day * DAY + seconds);
  }

  private static InputException backwards() {
    return new InputException("the window does not end after it starts");
  }
}
