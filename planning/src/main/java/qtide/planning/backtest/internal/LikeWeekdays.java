package qtide.planning.backtest.internal;

import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.temporal.ChronoUnit;
import java.util.Comparator;
import java.util.List;
import qtide.profiles.Grid;
import qtide.profiles.Piecewise;
import qtide.profiles.Profile;
import qtide.profiles.TimeAxis;

/** The forecast of a spreadsheet: the mean of the last four days that fell on the same weekday. */
final class LikeWeekdays {
  private static final int DAYS = 4;
  private static final double SECONDS_PER_DAY = 86_400;

  private LikeWeekdays() {}

  /**
   * The mean on the intervals of another forecast, whose handle time stands in where no call came.
   *
   * @param earlier the usual days of the history before the date
   */
  static Profile mean(Profile history, List<LocalDate> earlier, LocalDate date, Profile forecast) {
    List<LocalDate> like =
        earlier.stream()
            .filter(day -> day.getDayOfWeek() == date.getDayOfWeek())
            .sorted(Comparator.reverseOrder())
            .limit(DAYS)
            .toList();
    Grid grid = forecast.grid();
    Piecewise rate = history.arrivalRate();
    boolean isTimed = history.has(Profile.AHT);
    Piecewise handleTime = isTimed ? history.column(Profile.AHT) : Piecewise.constant(0);
    double[] calls = new double[grid.size()];
    double[] work = new double[grid.size()];
    for (LocalDate day : like) {
      for (int i = 0; i < grid.size(); i++) {
        double time = before(history.axis(), grid.start(i), ChronoUnit.DAYS.between(day, date));
        for (double end = time + grid.length(i); time < end; time = handleTime.nextBreak(time)) {
          double part = Rows.calls(rate, time, Math.min(end, handleTime.nextBreak(time)));
          calls[i] += part / like.size();
          work[i] += part * handleTime.at(time) / like.size();
        }
      }
    }
    Profile mean = Rows.like(history, grid).with(Profile.CALLS, calls);
    if (!isTimed) {
      return mean;
    }
    double[] standIn = Rows.values(forecast, Profile.AHT).toArray();
    return mean.with(
        Profile.AHT, Rows.each(grid, i -> calls[i] > 0 ? work[i] / calls[i] : standIn[i]));
  }

  /** The time so many days before at which the wall clock showed the same. */
  private static double before(TimeAxis axis, double time, long days) {
    double guess = time - SECONDS_PER_DAY * (double) days;
    LocalDateTime wanted = axis.dateTime(time).orElseThrow().minusDays(days);
    return guess
        + (double) Duration.between(axis.dateTime(guess).orElseThrow(), wanted).toSeconds();
  }
}
