package qtide.cli.internal.output;

import static qtide.profiles.internal.text.ClockText.DAY;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.stream.IntStream;
import qtide.profiles.InputException;
import qtide.profiles.Table;
import qtide.profiles.TimeAxis;

/**
 * A plan as the input of pyworkforce's schedulers. Every day has the same periods, from the
 * earliest opening to the latest closing or from midnight to midnight, and a closed period needs
 * nobody.
 */
public final class PyworkforceFormat implements TableFormat {
  private static final int MAX_PERIODS = 100_000;

  private final TimeAxis axis;
  private final boolean wholeDay;
  private final Summary summary;

  public PyworkforceFormat(TimeAxis axis, int queues, boolean wholeDay, Summary summary) {
    if (wholeDay && !axis.isClock()) {
      throw new InputException("--whole-day needs a profile in clock time");
    }
    if (queues > 1) {
      throw new InputException(
          "--format pyworkforce holds one queue, but there are "
              + queues
              + "; choose with --queue");
    }
    this.axis = axis;
    this.wholeDay = wholeDay;
    this.summary = summary;
  }

  @Override
  public void write(Table plan, Destination out) {
    double[] starts = plan.numbers("start");
    double[] ends = plan.numbers("end");
    double[] agents = plan.numbers("scheduled");
    double[] clock = Arrays.stream(starts).map(this::timeOfDay).toArray();
    double opening = wholeDay ? 0 : Arrays.stream(clock).min().orElseThrow();
    double period =
        IntStream.range(0, starts.length).mapToDouble(i -> ends[i] - starts[i]).max().orElseThrow();
    int periods =
        wholeDay
            ? slot(DAY, period)
            : slot(Arrays.stream(clock).max().orElseThrow() - opening, period) + 1;
    var days = new TreeMap<LocalDate, long[]>();
    var filled = new HashSet<Long>();
    LocalDate repeated = null;
    for (int i = 0; i < starts.length; i++) {
      LocalDate date =
          axis.dateTime(starts[i])
              .map(LocalDateTime::toLocalDate)
              .orElse(LocalDate.EPOCH.plusDays(wholeDay ? (long) (starts[i] / DAY) : 0));
      long[] day = days.computeIfAbsent(date, unused -> new long[periods]);
      int slot = slot(clock[i] - opening, period);
      // A clock change repeats an hour, whose periods then need the larger number.
      day[slot] = Math.max(day[slot], (long) agents[i]);
      if (!filled.add(date.toEpochDay() * MAX_PERIODS + slot) && repeated == null) {
        repeated = date;
      }
    }
    if (repeated != null) {
      summary.warn(
          Optional.empty(),
          List.of(
              "pyworkforce cannot hold the hour that the clocks repeat on "
                  + repeated
                  + "; of each repeated period, the export has the one with more agents"));
    }
    // A line for each member and each day, since people may edit the file.
    var rows = new StringJoiner(",\n    ", "[\n    ", "\n  ]");
    days.values().forEach(day -> rows.add(Arrays.toString(day)));
    out.write(
        String.format(
            Locale.ROOT,
            "{\n  \"num_days\": %d,\n  \"periods\": %d,\n  \"required_resources\": %s\n}\n",
            days.size(),
            periods,
            rows));
    summary.assume(
        "pyworkforce: each day's first period starts at "
            + (axis.isClock() ? TimeAxis.TIME_OF_DAY : axis).format(opening)
            + (days.size() > 1 ? "; days with no rows are left out" : ""));
  }

  private double timeOfDay(double time) {
    return axis.dateTime(time)
        .map(moment -> moment.toLocalTime().toNanoOfDay() / 1e9)
        .orElse(wholeDay ? time % DAY : time);
  }

  private static int slot(double sinceOpening, double period) {
    double slot = sinceOpening / period;
    if (Math.abs(slot - Math.rint(slot)) > 1e-6 || slot >= MAX_PERIODS) {
      throw new InputException(
          "--format pyworkforce needs equal periods that start at the same times each day; choose a"
              + " --step");
    }
    return (int) Math.rint(slot);
  }
}
