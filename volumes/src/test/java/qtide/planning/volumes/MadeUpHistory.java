package qtide.planning.volumes;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import org.hipparchus.random.RandomDataGenerator;
import qtide.profiles.Grid;
import qtide.profiles.Profile;
import qtide.profiles.TimeAxis;

/** Seeded Poisson counts about rates that a test knows. */
public final class MadeUpHistory {
  /** A Monday. */
  public static final LocalDate FIRST = LocalDate.of(2025, 1, 6);

  private static final double[] WEEKDAY_FACTORS = {1.25, 1.05, 1, 0.95, 0.9, 0, 0};

  private final long seed;
  private final int dates;
  private TimeAxis axis = TimeAxis.dated(FIRST);
  private int step = 1800;
  private ToDoubleFunction<LocalDateTime> mean = time -> 100 * office(time);
  private ToDoubleFunction<LocalDateTime> recorded = time -> 1;
  private Predicate<LocalDateTime> missing = time -> false;
  private double dayCv;
  private double rowCv;
  private boolean writesZeros = true;

  public MadeUpHistory(long seed, int dates) {
    this.seed = seed;
    this.dates = dates;
  }

  /** Weekdays from 08:00 to 18:00, with a late-morning peak and a busy Monday. */
  public static double office(LocalDateTime time) {
    double hour = time.toLocalTime().toSecondOfDay() / 3600.0;
    double shape = hour < 8 || hour >= 18 ? 0 : 0.5 + Math.exp(-Math.pow((hour - 11) / 3, 2));
    return WEEKDAY_FACTORS[time.getDayOfWeek().getValue() - 1] * shape;
  }

  /** The days since the first. */
  public static int dayOf(LocalDateTime time) {
    return (int) (time.toLocalDate().toEpochDay() - FIRST.toEpochDay());
  }

  /** Every hour of every day, and quietest at 04:00. */
  static double allHours(LocalDateTime time) {
    return 1 - 0.6 * Math.cos(2 * Math.PI * (time.getHour() - 4) / 24);
  }

  /** The mean calls of the row that starts at each time. Rows with a mean of zero are closed. */
  public MadeUpHistory mean(ToDoubleFunction<LocalDateTime> calls) {
    mean = calls;
    return this;
  }

  MadeUpHistory step(int seconds) {
    step = seconds;
    return this;
  }

  MadeUpHistory zone(ZoneId zone) {
    axis = TimeAxis.dated(FIRST, zone);
    return this;
  }

  /** Independent factors of mean 1 on the rate of each day, and of each row. */
  public MadeUpHistory uncertain(double ofDays, double ofRows) {
    dayCv = ofDays;
    rowCv = ofRows;
    return this;
  }

  /** Multiplies counts after they are drawn, which leaves all other rows as they were. */
  public MadeUpHistory recording(ToDoubleFunction<LocalDateTime> factor) {
    recorded = factor;
    return this;
  }

  public MadeUpHistory without(Predicate<LocalDateTime> rows) {
    missing = rows;
    return this;
  }

  MadeUpHistory withoutEmptyRows() {
    writesZeros = false;
    return this;
  }

  public Profile profile() {
    var random = new RandomDataGenerator(seed);
    double[] dayFactors = new double[dates];
    for (int day = 0; day < dates; day++) {
      dayFactors[day] = factor(random, dayCv);
    }
    var starts = new ArrayList<Double>();
    var counts = new ArrayList<Double>();
    for (double time = 0; at(time).toLocalDate().isBefore(FIRST.plusDays(dates)); time += step) {
      LocalDateTime wall = at(time);
      double rate = mean.applyAsDouble(wall);
      if (rate > 0) {
        rate *= dayFactors[dayOf(wall)];
        double count =
            Math.rint(
                random.nextPoisson(rate * factor(random, rowCv)) * recorded.applyAsDouble(wall));
        if (!missing.test(wall) && (writesZeros || count > 0)) {
          starts.add(time);
          counts.add(count);
        }
      }
    }
    double[] ends = starts.stream().mapToDouble(start -> start + step).toArray();
    return Profile.of(axis, Grid.of(array(starts), ends)).with(Profile.CALLS, array(counts));
  }

  private static double factor(RandomDataGenerator random, double cv) {
    double logVariance = Math.log1p(cv * cv);
    return Math.exp(Math.sqrt(logVariance) * random.nextGaussian() - logVariance / 2);
  }

  private static double[] array(List<Double> values) {
    return values.stream().mapToDouble(Double::doubleValue).toArray();
  }

  LocalDateTime at(double time) {
    return axis.dateTime(time).orElseThrow();
  }

  /** A forecast's calls over the true means of its rows. */
  double totalRatio(VolumeForecast forecast) {
    double calls = 0;
    double truth = 0;
    for (int row = 0; row < forecast.grid().size(); row++) {
      calls += forecast.calls(row);
      truth += mean.applyAsDouble(at(forecast.grid().start(row)));
    }
    return calls / truth;
  }

  /** The root mean square of a forecast's relative errors from the true means. */
  double error(VolumeForecast forecast) {
    double sum = 0;
    for (int row = 0; row < forecast.grid().size(); row++) {
      sum +=
          Math.pow(forecast.calls(row) / mean.applyAsDouble(at(forecast.grid().start(row))) - 1, 2);
    }
    return Math.sqrt(sum / forecast.grid().size());
  }
}
