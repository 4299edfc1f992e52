package qtide.planning.volumes;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import qtide.planning.volumes.internal.ComingDays;
import qtide.planning.volumes.internal.CountRange;
import qtide.profiles.Grid;
import qtide.profiles.InputException;
import qtide.profiles.Profile;
import qtide.profiles.Table;

/** The calls expected in each interval of the coming days, and their uncertainty. Immutable. */
public final class VolumeForecast {

  private final Profile history;
  private final ComingDays coming;
  private final Grid grid;
  private final ComingDays.Row[] rows;

  VolumeForecast(Profile history, ComingDays coming, Grid grid) {
    this.history = history;
    this.coming = coming;
    this.grid = grid;
    rows = new ComingDays.Row[grid.size()];
    Arrays.setAll(rows, row -> coming.between(grid.start(row), grid.end(row)));
  }

  /**
   * The same forecast in intervals of another length, counted from each opening. Longer intervals
   * have a smaller cv, because part of the error averages out.
   */
  public VolumeForecast inStepsOf(double seconds) {
    if (seconds > 86_400) {
      throw new InputException("the step must be a day or less");
    }
    return new VolumeForecast(history, coming, coming.grid().resample(seconds));
  }

  /** The same forecast with one interval for each day. */
  public VolumeForecast byDay() {
    return new VolumeForecast(history, coming, coming.days());
  }

  /** The calls that the first day had before this forecast starts; zero unless it had begun. */
  public double callsSoFar() {
    return coming.callsSoFar();
  }

  /** The intervals, on the history's axis. */
  public Grid grid() {
    return grid;
  }

  public double calls(int interval) {
    return rows[interval].calls();
  }

  /** The coefficient of variation of an interval's true rate, without the Poisson part. */
  public double volumeCv(int interval) {
    return rows[interval].cv();
  }

  /** The count that an interval falls below at most one time in 40. */
  public double callsLow(int interval) {
    return CountRange.of(calls(interval), volumeCv(interval)).low();
  }

  /** The count that an interval exceeds at most one time in 40. */
  public double callsHigh(int interval) {
    return CountRange.of(calls(interval), volumeCv(interval)).high();
  }

  /** A profile with {@code calls}, {@code volume_cv}, and {@code aht} if the history has it. */
  public Profile profile() {
    Profile profile =
        Profile.of(history.axis(), grid)
            .with(Profile.CALLS, each(this::calls))
            .with(Profile.VOLUME_CV, each(this::volumeCv));
    if (history.has(Profile.AHT)) {
      profile = profile.with(Profile.AHT, each(row -> rows[row].handleTime()));
    }
    return history.queue().map(profile::named).orElse(profile);
  }

  /** The times and columns of the profile, and then {@code calls_low} and {@code calls_high}. */
  public Table table() {
    Table.Builder table =
        Table.builder()
            .times("start", history.axis(), each(grid::start))
            .times("end", history.axis(), each(grid::end))
            .numbers(Profile.CALLS, each(this::calls));
    if (history.has(Profile.AHT)) {
      table.numbers(Profile.AHT, each(row -> rows[row].handleTime()));
    }
    return table
        .numbers(Profile.VOLUME_CV, each(this::volumeCv))
        .numbers("calls_low", each(this::callsLow))
        .numbers("calls_high", each(this::callsHigh))
        .build();
  }

  /** Short lines that say what the forecast was learnt from, and what was left out. */
  public List<String> notes() {
    return List.copyOf(coming.notes());
  }

  /** The whole days of the history that had calls, or should have had, oldest first. */
  public List<PastDay> pastDays() {
    return coming.pastDays();
  }

  private double[] each(IntToDoubleFunction value) {
    double[] values = new double[rows.length];
    Arrays.setAll(values, value);
    return values;
  }
}
