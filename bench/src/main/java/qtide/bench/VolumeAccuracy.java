package qtide.bench;

import java.time.LocalDate;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import qtide.planning.volumes.VolumeForecast;
import qtide.planning.volumes.Volumes;
import qtide.profiles.Grid;
import qtide.profiles.Piecewise;
import qtide.profiles.Profile;

/**
 * Prints the errors in docs/volumes.md. Each day of the bank is forecast from the days before it.
 * An error is taken over the day's rows, and then averaged over the days.
 */
final class VolumeAccuracy {
  /** The method was designed on the days before this one, and is judged on the rest. */
  private static final int FIRST_HELD_OUT = 100;

  private static final int FIRST_FORECAST = 30;
  private static final int LIKE_WEEKDAYS = 4;

  private final Profile history;
  private final NavigableMap<LocalDate, List<Double>> counts = new TreeMap<>();

  VolumeAccuracy(Profile history) {
    this.history = history;
    Grid grid = history.grid();
    Piecewise calls = history.column(Profile.CALLS);
    for (int row = 0; row < grid.size(); row++) {
      counts
          .computeIfAbsent(date(grid.start(row)), date -> new ArrayList<>())
          .add(calls.at(grid.start(row)));
    }
  }

  static void report() {
    if (!Inputs.hasBankData()) {
      System.out.println("The errors of volume forecasts need the bank data.");
      return;
    }
    var accuracy = new VolumeAccuracy(Inputs.read(Inputs.days()));
    accuracy.print("Design days", FIRST_FORECAST, FIRST_HELD_OUT);
    accuracy.print("Held-out days", FIRST_HELD_OUT, accuracy.counts.size());
  }

  void print(String title, int first, int last) {
    List<LocalDate> dates = List.copyOf(counts.keySet());
    var measures = new TreeMap<String, Double>();
    for (int day = first; day < last; day++) {
      LocalDate date = dates.get(day);
      var errors = new TreeMap<String, Double>();
      for (int ahead : new int[] {1, 5, 15}) {
        Volumes then = Volumes.defaults().asOf(dates.get(day - ahead + 1).atStartOfDay());
        // A few more days are asked for, because the forecast cannot know of coming closures.
        measure(ahead + " ahead", then.forecast(history, ahead + 3), date, errors);
      }
      VolumeForecast atDawn = Volumes.defaults().asOf(date.atStartOfDay()).forecast(history, 1);
      VolumeForecast atNoon =
          Volumes.defaults().asOf(date.atTime(LocalTime.NOON)).forecast(history, 1);
      measure("after noon, knowing the morning", atNoon, date, errors);
      int morning = atDawn.grid().size() - atNoon.grid().size();
      errors.put("after noon, without: RMSE", rmse(expected(atDawn, date), date, morning));
      errors.put("mean of four like weekdays: RMSE", rmse(likeWeekdays(date), date, 0));
      errors.forEach((name, value) -> measures.merge(name, value / (last - first), Double::sum));
    }
    System.out.println(title + ", " + dates.get(first) + " to " + dates.get(last - 1));
    measures.forEach(
        (name, value) -> System.out.printf(Locale.ROOT, "  %-52s %6.2f%n", name, value));
    IntradayUpdate.print(history, dates.subList(first, last), 11);
  }

  private void measure(
      String name, VolumeForecast forecast, LocalDate date, Map<String, Double> errors) {
    List<Double> actual = Objects.requireNonNull(counts.get(date));
    List<Integer> rows = rows(forecast, date);
    int skipped = actual.size() - rows.size();
    double inRange = 0;
    double cv = 0;
    for (int i = 0; i < rows.size(); i++) {
      double count = actual.get(skipped + i);
      int row = rows.get(i);
      inRange += forecast.callsLow(row) <= count && count <= forecast.callsHigh(row) ? 1 : 0;
      cv += forecast.volumeCv(row);
    }
    errors.put(name + ": RMSE", rmse(expected(forecast, date), date, skipped));
    errors.put(name + ": % in range", 100 * inRange / rows.size());
    errors.put(name + ": mean cv, %", 100 * cv / rows.size());
  }

  private List<Integer> rows(VolumeForecast forecast, LocalDate date) {
    var rows = new ArrayList<Integer>();
    for (int row = 0; row < forecast.grid().size(); row++) {
      if (date(forecast.grid().start(row)).equals(date)) {
        rows.add(row);
      }
    }
    return rows;
  }

  private double[] expected(VolumeForecast forecast, LocalDate date) {
    return rows(forecast, date).stream().mapToDouble(forecast::calls).toArray();
  }

  private double[] likeWeekdays(LocalDate date) {
    List<LocalDate> like =
        counts.headMap(date, false).descendingKeySet().stream()
            .filter(other -> other.getDayOfWeek() == date.getDayOfWeek())
            .limit(LIKE_WEEKDAYS)
            .toList();
    double[] means = new double[Objects.requireNonNull(counts.get(date)).size()];
    for (LocalDate other : like) {
      for (int row = 0; row < means.length; row++) {
        means[row] += Objects.requireNonNull(counts.get(other)).get(row) / like.size();
      }
    }
    return means;
  }

  /** Over a day's rows from {@code first}. The expected calls end with the day's last row. */
  private double rmse(double[] expected, LocalDate date, int first) {
    List<Double> actual = Objects.requireNonNull(counts.get(date));
    double sum = 0;
    for (int row = first; row < actual.size(); row++) {
      sum += Math.pow(actual.get(row) - expected[row - actual.size() + expected.length], 2);
    }
    return Math.sqrt(sum / (actual.size() - first));
  }

  private LocalDate date(double time) {
    return history.axis().dateTime(time).orElseThrow().toLocalDate();
  }
}
