package qtide.planning.volumes.internal;

import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.hipparchus.analysis.UnivariateFunction;
import org.hipparchus.analysis.solvers.UnivariateSolverUtils;
import org.hipparchus.distribution.discrete.PoissonDistribution;
import qtide.planning.volumes.internal.StructuralModel.Observation;
import qtide.planning.volumes.internal.StructuralModel.Prediction;
import qtide.planning.volumes.internal.StructuralModel.Prior;

/** The calls of a whole day. The model is of their logarithm, so that effects multiply. */
final class VolumeModel {
  /** Added to a count, this makes its logarithm finite and nearly unbiased. */
  private static final double HALF_CALL = 0.5;

  /** Below this mean, the bias that is left is worth correcting. */
  private static final int SMALL_COUNT = 5;

  private static final double LEAST_CALLS = 0.01;

  /** No trend is followed past this multiple of the busiest day so far. */
  private static final double MOST_GROWTH = 3;

  /** A season can be told from a wandering level only once it has begun to repeat. */
  private static final int DAYS_FOR_SEASONS = 400;

  /** Holidays differ among themselves, by about 20%. */
  private static final double HOLIDAY_VARIANCE = 0.04;

  /** The variance of the log of a day's volume that is added if all of it must be filled in. */
  private static final double FILLING_VARIANCE = 0.002;

  /** The expected calls of a day, and the variance of the logarithm of that expectation. */
  record Volume(double calls, double logVariance) {}

  private final OpenDays calendar;
  private final double centre;
  private final StructuralModel model;
  private final double caution;
  private final double mostCalls;
  private final Map<LocalDate, Double> errors = new HashMap<>();

  VolumeModel(List<ScreenedDay> days, OpenDays calendar, Regressors regressors) {
    this.calendar = calendar;
    centre =
        Math.log(
            days.stream().mapToDouble(ScreenedDay::volume).average().orElseThrow() + HALF_CALL);
    mostCalls = MOST_GROWTH * days.stream().mapToDouble(ScreenedDay::volume).max().orElseThrow();
    double[] weekdayCalls = new double[7];
    int[] weekdayCount = new int[7];
    for (ScreenedDay day : days) {
      weekdayCalls[day.date().getDayOfWeek().getValue() - 1] += day.volume();
      weekdayCount[day.date().getDayOfWeek().getValue() - 1]++;
    }
    var observations = new ArrayList<Observation>();
    for (ScreenedDay day : days) {
      int weekday = day.date().getDayOfWeek().getValue() - 1;
      double share = day.believedShare();
      double noise =
          countingNoise(share * weekdayCalls[weekday] / weekdayCount[weekday])
              + FILLING_VARIANCE * (1 - share);
      observations.add(observation(day.date(), day.volume(), noise));
    }
    model = new StructuralModel(observations, 1, prior(days), regressors);
    for (int i = 0; i < days.size(); i++) {
      errors.put(days.get(i).date(), model.rollingErrors().get(i)[0]);
    }
    // The model takes its sizes as known. This widens it as Student's t widens the normal law.
    caution = 1 + 3.0 / Math.max(3, days.size() - calendar.weekdays().size());
  }

  private static Prior prior(List<ScreenedDay> days) {
    var effects = new EnumMap<Effect, Double>(Effect.class);
    effects.put(Effect.WEEKDAY, 0.15);
    effects.put(Effect.TURN_OF_MONTH, 0.03);
    effects.put(Effect.MONTHLY_WAVE, 0.015);
    effects.put(Effect.DAY_OF_MONTH, 0.01);
    effects.put(Effect.AFTER_HOLIDAY, 0.1);
    effects.put(Effect.HOLIDAY, 0.5);
    effects.put(Effect.TREND, 0.1);
    LocalDate last = days.get(days.size() - 1).date();
    if (ChronoUnit.DAYS.between(days.get(0).date(), last) >= DAYS_FOR_SEASONS) {
      effects.put(Effect.SEASON, 0.03);
    }
    return new Prior(1, 0.03, effects);
  }

  /** About the variance of the logarithm of a Poisson count plus a half, even for a small mean. */
  private static double countingNoise(double mean) {
    return mean / (mean * mean + 1);
  }

  private Observation observation(LocalDate date, double calls, double noise) {
    double[] value = {Math.log(calls + HALF_CALL) - centre};
    return new Observation(date, value, noise + holidayVariance(date));
  }

  private double holidayVariance(LocalDate date) {
    return calendar.isHoliday(date) ? HOLIDAY_VARIANCE : 0;
  }

  /** A past day's error when predicted from those before it, in standard deviations. */
  double rollingError(LocalDate date) {
    return errors.getOrDefault(date, 0.0);
  }

  Volume predict(LocalDate date) {
    Prediction log = model.predict(date);
    double variance = log.variance + holidayVariance(date);
    // A lognormal mean exceeds its median. But ignorance of the far future is no reason to expect
    // more calls, so only the variance that past days have shown counts here.
    double calls = meanCount(centre + log.means[0]) * Math.exp(log.passingVariance / 2);
    return new Volume(Math.min(calls, mostCalls), caution * variance);
  }

  /** The mean of the Poisson count for which the logarithm of count plus a half has this mean. */
  private static double meanCount(double meanLog) {
    if (meanLog > Math.log(SMALL_COUNT)) {
      return Math.exp(meanLog);
    }
    UnivariateFunction excess =
        mean -> {
          var counts = new PoissonDistribution(mean);
          double sum = -meanLog;
          for (int count = 0; count < 10 * SMALL_COUNT; count++) {
            sum += counts.probability(count) * Math.log(count + HALF_CALL);
          }
          return sum;
        };
    return excess.value(LEAST_CALLS) >= 0
        ? LEAST_CALLS
        : UnivariateSolverUtils.solve(excess, LEAST_CALLS, 2 * SMALL_COUNT);
  }

  /** Lets the day that has begun inform later ones, by an estimate of its volume. */
  void observe(LocalDate date, Volume estimate) {
    model.observe(observation(date, estimate.calls(), estimate.logVariance()));
  }
}
