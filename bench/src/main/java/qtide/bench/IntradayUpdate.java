package qtide.bench;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import qtide.planning.volumes.VolumeForecast;
import qtide.planning.volumes.Volumes;
import qtide.profiles.Grid;
import qtide.profiles.Piecewise;
import qtide.profiles.Profile;

/**
 * Checks what a morning is taken to say of the rest of its day. The real surprise of the rest is
 * regressed on the predicted one, both as shares of the forecast at dawn, so the slope should be 1.
 */
final class IntradayUpdate {
  private static final double THINNED = 0.14;
  private static final int THINNINGS = 4;

  private record Surprise(int day, double morning, double predicted, double real) {}

  private IntradayUpdate() {}

  static void print(Profile history, List<LocalDate> dates, int hour) {
    print("all calls", hour, surprises(history, dates, hour), dates.size());
    var thinned = new ArrayList<Surprise>();
    for (int seed = 1; seed <= THINNINGS; seed++) {
      thinned.addAll(surprises(thinned(history, seed), dates, hour));
    }
    print("14% of the calls", hour, thinned, dates.size());
  }

  /** Keeps each call by chance, which leaves the days' factors and makes the counts noisier. */
  private static Profile thinned(Profile history, int seed) {
    var random = new Random(seed);
    Piecewise calls = history.column(Profile.CALLS);
    Grid grid = history.grid();
    return Profile.of(history.axis(), grid)
        .with(
            Profile.CALLS,
            IntStream.range(0, grid.size())
                .mapToDouble(
                    row ->
                        (double)
                            random
                                .doubles((long) calls.at(grid.start(row)))
                                .filter(u -> u < THINNED)
                                .count())
                .toArray());
  }

  private static List<Surprise> surprises(Profile history, List<LocalDate> dates, int hour) {
    var surprises = new ArrayList<Surprise>();
    for (int day = 0; day < dates.size(); day++) {
      LocalDateTime now = dates.get(day).atTime(hour, 0);
      Profile atDawn = Volumes.defaults().asOf(now.withHour(0)).forecast(history, 1).profile();
      VolumeForecast later = Volumes.defaults().asOf(now).forecast(history, 1);
      double from = later.grid().from();
      double to = later.grid().to();
      double rest = atDawn.arrivalRate().integral(from, to);
      surprises.add(
          new Surprise(
              day,
              later.callsSoFar() / atDawn.arrivalRate().integral(atDawn.grid().from(), from) - 1,
              later.byDay().calls(0) / rest - 1,
              history.arrivalRate().integral(from, to) / rest - 1));
    }
    return surprises;
  }

  /** The error is the jackknife's over days, since all thinnings of a day share its luck. */
  private static void print(String name, int hour, List<Surprise> all, int days) {
    double slope = slope(all, Surprise::predicted, Surprise::real);
    double squares = 0;
    for (int day = 0; day < days; day++) {
      int leftOut = day;
      List<Surprise> others = all.stream().filter(one -> one.day != leftOut).toList();
      squares += Math.pow(slope(others, Surprise::predicted, Surprise::real) - slope, 2);
    }

    System.out.printf(
        Locale.ROOT,
        "  from %02d:00, %-17s slope %.2f, standard error %.2f; %.2f of the morning's surprise is"
            + " passed on; RMSE %.2f%% where it was %.2f%%%n",
        hour,
        name + ":",
        slope,
        Math.sqrt(squares * (days - 1) / days),
        slope(all, Surprise::morning, Surprise::predicted),
        100
            * Math.sqrt(
                all.stream().mapToDouble(one -> Math.pow(one.real - one.predicted, 2)).sum()
                    / all.size()),
        100 * Math.sqrt(all.stream().mapToDouble(one -> one.real * one.real).sum() / all.size()));
  }

  private static double slope(
      List<Surprise> all, ToDoubleFunction<Surprise> x, ToDoubleFunction<Surprise> y) {
    double mean = all.stream().mapToDouble(x).average().orElseThrow();
    ToDoubleFunction<Surprise> centred = one -> x.applyAsDouble(one) - mean;
    return all.stream().mapToDouble(one -> centred.applyAsDouble(one) * y.applyAsDouble(one)).sum()
        / all.stream().mapToDouble(one -> Math.pow(centred.applyAsDouble(one), 2)).sum();
  }
}
