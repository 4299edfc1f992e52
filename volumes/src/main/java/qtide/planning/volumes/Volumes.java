package qtide.planning.volumes;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import qtide.planning.volumes.internal.ComingDays;
import qtide.planning.volumes.internal.History;
import qtide.profiles.Grid;
import qtide.profiles.InputException;
import qtide.profiles.Piecewise;
import qtide.profiles.Profile;

/**
 * Forecasts a queue's calls from its history: a profile with dates, whose {@code calls} are the
 * counts that came. It needs two weeks, and reads at most three years. Immutable.
 *
 * <pre>{@code
 * Profile nextWeek = Volumes.defaults().forecast(history, 5).profile();
 * }</pre>
 */
public final class Volumes {
  /** The most open days that are forecast at once. */
  public static final int MOST_DAYS = 366;

  /** Empty rows at the end of a history are real if last week had fewer calls in them. */
  private static final double FEW_CALLS = 7;

  private static final double WEEK = 7 * 86_400;

  private final Set<LocalDate> holidays;
  private final @Nullable LocalDateTime now;

  private Volumes(Set<LocalDate> holidays, @Nullable LocalDateTime now) {
    this.holidays = holidays;
    this.now = now;
  }

  /** No holidays, and a forecast that starts where the history ends. */
  public static Volumes defaults() {
    return new Volumes(Set.of(), null);
  }

  /**
   * Closed or special dates, past and coming. Coming ones are taken as closed, unless most of the
   * past ones had calls.
   */
  public Volumes withHolidays(Collection<LocalDate> dates) {
    return new Volumes(Set.copyOf(dates), now);
  }

  /** Forecasts from this time on the history's clock, and reads no interval that ends after it. */
  public Volumes asOf(LocalDateTime time) {
    return new Volumes(holidays, time);
  }

  /**
   * Forecasts the next open days. If the history stops partway through a day, the rest of that day
   * is the first of them, and allows for its calls so far.
   *
   * @throws InputException if the history has no dates or is too short
   */
  public VolumeForecast forecast(Profile history, int days) {
    if (days < 1 || days > MOST_DAYS) {
      throw new InputException("the days must be from 1 to " + MOST_DAYS + ", not " + days);
    }
    checkDated(history);
    LocalDateTime from = now == null ? endOf(List.of(history)) : now;
    var coming = new ComingDays(new History(history, from, holidays), days);
    return new VolumeForecast(history, coming, coming.grid());
  }

  /**
   * The time at which the histories of one file end, for {@link #asOf}. An export made at noon may
   * have empty rows for the afternoon, and those do not count.
   */
  public static LocalDateTime endOf(List<Profile> histories) {
    LocalDateTime latest = LocalDateTime.MIN;
    for (Profile history : histories) {
      checkDated(history);
      LocalDateTime end = history.axis().dateTime(end(history)).orElseThrow();
      latest = end.isAfter(latest) ? end : latest;
    }
    return latest;
  }

  private static double end(Profile history) {
    Grid grid = history.grid();
    Piecewise rate = history.arrivalRate();
    int last = grid.size() - 1;
    while (last > 0 && rate.at(grid.start(last)) == 0) {
      last--;
    }
    double weekEarlier = Math.max(grid.from(), grid.end(last) - WEEK);
    double due = rate.integral(weekEarlier, weekEarlier + grid.to() - grid.end(last));
    boolean sameDay = grid.to() - grid.end(last) < WEEK / 7;
    return sameDay && due < FEW_CALLS ? grid.to() : grid.end(last);
  }

  private static void checkDated(Profile history) {
    if (history.axis().dateTime(0).isEmpty()) {
      throw new InputException("a history needs dates, and this one has none");
    }
  }
}
