package qtide.planning.volumes.internal;

import static qtide.planning.volumes.internal.Vectors.addScaled;
import static qtide.planning.volumes.internal.Vectors.dot;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/**
 * A structural time-series model of daily values, solved by the Kalman filter. A value is the sum
 * of a level that takes a random walk, a transient that fades (a first-order autoregression),
 * calendar effects, an irregular term that lasts one day, and counting noise of known variance.
 *
 * <p>The size of each part is chosen by how well the filter predicts each day from those before it.
 * A part that does not help shrinks towards zero, and with all of them gone the forecast is a plain
 * average. Several series may share the sizes, and then share the filter's gains too. One pass
 * costs days x states x (states + series).
 */
final class StructuralModel {
  // The sizes that every model has. Those of its effects follow them.
  private static final int START = 0;
  private static final int WALK = 1;
  private static final int TRANSIENT = 2;
  private static final int TRANSIENT_DAYS = 3;
  private static final int IRREGULAR = 4;
  private static final int WEEKDAY_WALK = 5;
  private static final int FIXED_SIZES = 6;

  // The states that every model has. The effects' coefficients follow them.
  private static final int LEVEL_STATE = 0;
  private static final int TRANSIENT_STATE = 1;
  private static final int FIXED_STATES = 2;

  /** The prior of each size is lognormal about its typical value, with this spread of logs. */
  private static final double PRIOR_SPREAD = 0.8;

  /** The search multiplies and divides each size by these in turn. */
  private static final double[] SEARCH_FACTORS = {3, 2, 1.4};

  private static final int MOST_MOVES = 4;

  /** With one series, this makes an error of over two standard deviations an outlier. */
  private static final double OUTLIER_DEVIATIONS = 3;

  /**
   * Typical standard deviations, which matter only while the history is short.
   *
   * @param start of the level on the first day
   * @param daily of a day's irregular term, from which the transient's and the walk's follow
   * @param effects of the coefficients of each effect that the model has
   */
  record Prior(double start, double daily, Map<Effect, Double> effects) {}

  /** One day's value in each series, and the variance of their counting noise. */
  static final class Observation {
    final LocalDate date;
    final double[] values;
    final double noise;

    Observation(LocalDate date, double[] values, double noise) {
      this.date = date;
      this.values = values;
      this.noise = noise;
    }
  }

  /** A day's mean in each series, and the variance that they share, without counting noise. */
  static final class Prediction {
    final double[] means;
    final double variance;

    /** The part of the variance that comes and goes, and so does not grow with the horizon. */
    final double passingVariance;

    Prediction(double[] means, double variance, double passingVariance) {
      this.means = means;
      this.variance = variance;
      this.passingVariance = passingVariance;
    }
  }

  private final Regressors regressors;
  private final List<Effect> effects;
  private final List<Observation> observations;
  private final double[][] rows;
  private final long[] times;
  private final double freeSeries;
  private final double[] typical;
  private final double[] sizes;
  private final List<double[]> errors = new ArrayList<>();
  private final Filter filter;

  /**
   * Fits the model.
   *
   * @param observations at least one, oldest first
   * @param freeSeries the number of series, less any linear constraints among them
   */
  StructuralModel(
      List<Observation> observations, double freeSeries, Prior prior, Regressors regressors) {
    this.observations = observations;
    this.freeSeries = freeSeries;
    this.regressors = regressors;
    effects = List.copyOf(new EnumMap<>(prior.effects()).keySet());
    rows = new double[observations.size()][];
    times = new long[rows.length];
    for (int day = 0; day < rows.length; day++) {
      rows[day] = row(observations.get(day).date);
      times[day] = regressors.time(observations.get(day).date);
    }
    typical = new double[FIXED_SIZES + effects.size()];
    typical[START] = prior.start();
    typical[WALK] = prior.daily() / 3;
    typical[TRANSIENT] = prior.daily();
    typical[TRANSIENT_DAYS] = 2;
    typical[IRREGULAR] = prior.daily();
    typical[WEEKDAY_WALK] = prior.daily() / 50;
    for (int i = 0; i < effects.size(); i++) {
      typical[FIXED_SIZES + i] = prior.effects().getOrDefault(effects.get(i), 0.0);
    }
    sizes = typical.clone();
    search();
    filter = new Filter();
    for (int day = 0; day < rows.length; day++) {
      errors.add(filter.observe(observations.get(day), rows[day], times[day]).clone());
    }
  }

  /** Each day's errors when predicted from the days before it, in standard deviations. */
  List<double[]> rollingErrors() {
    return errors;
  }

  /** Predicts a day that is no earlier than the last observed. */
  Prediction predict(LocalDate date) {
    return filter.predict(row(date), regressors.time(date));
  }

  /** Takes in a later day, and keeps the sizes as they are. */
  void observe(Observation later) {
    double[] unused = filter.observe(later, row(later.date), regressors.time(later.date));
  }

  private double[] row(LocalDate date) {
    double[] row = {1, 1};
    for (Effect effect : effects) {
      row = Arrays.copyOf(row, row.length + effect.size);
      System.arraycopy(regressors.of(effect, date), 0, row, row.length - effect.size, effect.size);
    }
    return row;
  }

  /** Coordinate search for the posterior mode. The surface is flat there, so it may be coarse. */
  private void search() {
    double best = cost();
    for (double factor : SEARCH_FACTORS) {
      for (int size = 0; size < sizes.length; size++) {
        double downward = descend(size, 1 / factor, best);
        best = downward < best ? downward : descend(size, factor, best);
      }
    }
  }

  /** Scales one size for as long as that lowers the cost, and returns the cost. */
  private double descend(int size, double factor, double from) {
    double best = from;
    for (int move = 0; move < MOST_MOVES; move++) {
      double before = sizes[size];
      sizes[size] *= factor;
      double cost = cost();
      if (!(cost < best)) {
        sizes[size] = before;
        break;
      }
      best = cost;
    }
    return best;
  }

  /** Minus twice the log of the posterior density of the sizes. */
  private double cost() {
    var trial = new Filter();
    for (int day = 0; day < rows.length; day++) {
      double[] unused = trial.observe(observations.get(day), rows[day], times[day]);
    }
    double cost = trial.deviance;
    for (int size = 0; size < sizes.length; size++) {
      cost += square(Math.log(sizes[size] / typical[size]) / PRIOR_SPREAD);
    }
    return cost;
  }

  private static double square(double value) {
    return value * value;
  }

  /** The law of the states, given the days so far. */
  private final class Filter {
    private final int states = rows[0].length;
    private final int series = observations.get(0).values.length;
    private final double[][] means = new double[states][series];
    private final double[][] covariance = new double[states][states];
    private final double[] walks = new double[states];
    private final double[] withValue = new double[states];
    private final double[] error = new double[series];
    private final double ordinarySquares =
        Math.max(1, freeSeries + OUTLIER_DEVIATIONS * Math.sqrt(freeSeries));
    private long time = times[0];
    private double deviance;

    Filter() {
      covariance[LEVEL_STATE][LEVEL_STATE] = square(sizes[START]);
      covariance[TRANSIENT_STATE][TRANSIENT_STATE] = square(sizes[TRANSIENT]);
      walks[LEVEL_STATE] = square(sizes[WALK]);
      int state = FIXED_STATES;
      for (int i = 0; i < effects.size(); i++) {
        for (int j = 0; j < effects.get(i).size; j++, state++) {
          covariance[state][state] = square(sizes[FIXED_SIZES + i]);
          walks[state] = effects.get(i) == Effect.WEEKDAY ? square(sizes[WEEKDAY_WALK]) : 0;
        }
      }
    }

    /** Returns the standardised errors, in an array that the next call reuses. */
    double[] observe(Observation day, double[] row, long at) {
      advance(at);
      System.arraycopy(day.values, 0, error, 0, series);
      Arrays.fill(withValue, 0);
      for (int i = 0; i < states; i++) {
        if (row[i] != 0) {
          addScaled(error, -row[i], means[i]);
          addScaled(withValue, row[i], covariance[i]);
        }
      }
      double variance = square(sizes[IRREGULAR]) + day.noise + dot(row, withValue);
      // An outlying day moves the states only as far as a noisier day would.
      double tempered = Math.max(variance, dot(error, error) / ordinarySquares);
      for (int i = 0; i < states; i++) {
        if (withValue[i] != 0) {
          addScaled(means[i], withValue[i] / tempered, error);
          addScaled(covariance[i], -withValue[i] / tempered, withValue);
        }
      }
      double scale = 1 / Math.sqrt(variance);
      for (int j = 0; j < series; j++) {
        error[j] *= scale;
      }
      deviance += freeSeries * Math.log(variance) + dot(error, error);
      return error;
    }

    private void advance(long to) {
      double kept = kept(to);
      for (int i = 0; i < states; i++) {
        covariance[i][TRANSIENT_STATE] *= kept;
        covariance[TRANSIENT_STATE][i] *= kept;
        covariance[i][i] += walks[i] * (double) (to - time);
      }
      covariance[TRANSIENT_STATE][TRANSIENT_STATE] += square(sizes[TRANSIENT]) * (1 - kept * kept);
      for (int j = 0; j < series; j++) {
        means[TRANSIENT_STATE][j] *= kept;
      }
      time = to;
    }

    /** The share of today's transient that is left at a later time. */
    private double kept(long at) {
      return Math.exp((double) (time - at) / sizes[TRANSIENT_DAYS]);
    }

    Prediction predict(double[] row, long at) {
      double kept = kept(at);
      double[] weights = row.clone();
      weights[TRANSIENT_STATE] = kept;
      double[] values = new double[series];
      double passing = square(sizes[IRREGULAR]) + square(sizes[TRANSIENT]) * (1 - kept * kept);
      double variance = passing;
      for (int i = 0; i < states; i++) {
        addScaled(values, weights[i], means[i]);
        variance += weights[i] * dot(weights, covariance[i]);
        variance += square(row[i]) * walks[i] * (double) (at - time);
      }
      return new Prediction(values, variance, passing);
    }
  }
}
