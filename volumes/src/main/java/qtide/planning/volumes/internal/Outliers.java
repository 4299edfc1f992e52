package qtide.planning.volumes.internal;

import static qtide.planning.volumes.internal.Vectors.median;

import java.time.DayOfWeek;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Finds days far from the median of the five around them, once weekdays are allowed for. A lasting
 * change of volume moves that median by its third day, and so is kept.
 */
final class Outliers {
  /** An outlier differs from its neighbours by this factor, and by so many standard deviations. */
  private static final double FACTOR = 1.5;

  private static final double DEVIATIONS = 5;
  private static final int WINDOW = 5;

  private final double[] logs;

  /** The logarithm of each day's volume, less its weekday's usual one. */
  private final double[] levels;

  private Outliers(List<ScreenedDay> days) {
    logs = days.stream().mapToDouble(day -> Math.log(day.volume() + 0.5)).toArray();
    levels = new double[logs.length];
    for (DayOfWeek weekday : DayOfWeek.values()) {
      int[] like =
          IntStream.range(0, logs.length)
              .filter(i -> days.get(i).date().getDayOfWeek() == weekday)
              .toArray();
      double usual = like.length == 0 ? 0 : usual(like);
      Arrays.stream(like).forEach(i -> levels[i] = logs[i] - usual);
    }
  }

  /** What the calendar explains is no outlier: a holiday, the day after it, or a monthly peak. */
  static List<ScreenedDay> among(List<ScreenedDay> all, OpenDays calendar) {
    List<ScreenedDay> days = all.stream().filter(day -> !calendar.isHoliday(day.date())).toList();
    if (days.size() < WINDOW) {
      return List.of();
    }
    int[] signs = new Outliers(days).signs();
    int[] peaksByDayOfMonth = new int[32];
    for (int i = 0; i < signs.length; i++) {
      peaksByDayOfMonth[days.get(i).date().getDayOfMonth()] += signs[i] > 0 ? 1 : 0;
    }
    return IntStream.range(0, signs.length)
        .filter(
            i ->
                signs[i] < 0
                    || (signs[i] > 0
                        && peaksByDayOfMonth[days.get(i).date().getDayOfMonth()] < 2
                        && !calendar.followsHoliday(days.get(i).date())))
        .mapToObj(days::get)
        .toList();
  }

  /** Two like days that disagree have no majority, so the median of all days casts a third vote. */
  private double usual(int[] like) {
    DoubleStream votes = Arrays.stream(like).mapToDouble(i -> logs[i]);
    return median(
        like.length == 2
            ? DoubleStream.concat(votes, DoubleStream.of(median(Arrays.stream(logs))))
            : votes);
  }

  /** For each day, 1 if it is unusually busy, -1 if unusually quiet, and otherwise 0. */
  private int[] signs() {
    int size = logs.length;
    // For normal levels, the median change from day to day is about their standard deviation.
    double spread =
        median(IntStream.range(1, size).mapToDouble(i -> Math.abs(levels[i] - levels[i - 1])));
    int[] signs = new int[size];
    for (int i = 0; i < size; i++) {
      int from = Math.max(0, Math.min(i - WINDOW / 2, size - WINDOW));
      double excess = levels[i] - median(Arrays.stream(levels, from, from + WINDOW));
      double poisson = Math.exp(-Math.min(logs[i], logs[i] - excess) / 2);
      double limit = Math.max(Math.log(FACTOR), DEVIATIONS * Math.max(spread, poisson));
      signs[i] = excess > limit ? 1 : excess < -limit ? -1 : 0;
    }
    return signs;
  }
}
