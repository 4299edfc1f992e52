package qtide.planning.volumes.internal;

import static qtide.planning.volumes.internal.Vectors.addScaled;
import static qtide.planning.volumes.internal.Vectors.dot;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import qtide.planning.volumes.internal.StructuralModel.Observation;
import qtide.planning.volumes.internal.StructuralModel.Prediction;
import qtide.planning.volumes.internal.StructuralModel.Prior;
import qtide.planning.volumes.internal.VolumeModel.Volume;

/**
 * How a day's calls are spread over its slots, for weekdays that keep the same hours.
 *
 * <p>A day's departure from the mean shape is split into the waves of a {@link CosineBasis}. Each
 * octave of waves has its own {@link StructuralModel}, as has the fine detail that is left. So the
 * tilt of a day can follow the last few days, while a spike on the hour is averaged over months.
 * All of this is linear in the counts, which keeps it unbiased however few they are.
 */
final class ShapeModel {
  /** Older days add time, and no accuracy. */
  private static final int MOST_DAYS = 250;

  /** A day shows its shape only if this share of it is believed. */
  private static final double LEAST_SHARE = 0.7;

  /** The days over which the weight of a past error halves. */
  private static final double ERROR_HALF_LIFE = 60;

  /** The belief that the waves' errors are uncorrelated counts for this many days. */
  private static final double UNCORRELATED_DAYS = 15;

  /** The first errors tell of the prior, and not of the queue. */
  private static final int WARM_UP_DAYS = 7;

  /** The mean shape keeps these waves whole, so it must not pass for prior knowledge of them. */
  private static final int BROAD_WAVES = 8;

  /** A slot is never forecast below this part of its share in the mean shape. */
  private static final double FLOOR = 0.05;

  /** The model of the waves from {@code first} up to {@code last}. */
  private record Octave(int first, int last, StructuralModel model) {}

  private final int[] slots;
  private final CosineBasis waves;
  private final List<Octave> octaves = new ArrayList<>();
  private final StructuralModel detail;
  private final RealMatrix errorMoments;

  /** Takes days with the same slots, oldest first, of which at least one has calls. */
  ShapeModel(List<ScreenedDay> all, VolumeModel volumes, Regressors regressors) {
    List<ScreenedDay> days = telling(all);
    slots = days.get(0).slots;
    waves = new CosineBasis(days);
    var amplitudes = new ArrayList<double[]>();
    var details = new ArrayList<Observation>();
    for (ScreenedDay day : days) {
      double[] departure = waves.departure(day.shares());
      amplitudes.add(waves.extract(departure));
      details.add(new Observation(day.date(), departure, noise(day)));
    }
    for (int first = 1; first < waves.count(); first *= 2) {
      int last = Math.min(2 * first, waves.count());
      var series = new ArrayList<Observation>();
      for (int i = 0; i < days.size(); i++) {
        double[] values = Arrays.copyOfRange(amplitudes.get(i), first, last);
        series.add(new Observation(days.get(i).date(), values, noise(days.get(i))));
      }
      var model = new StructuralModel(series, last - first, prior(first), regressors);
      octaves.add(new Octave(first, last, model));
    }
    detail =
        new StructuralModel(
            details, slots.length - waves.count(), prior(CosineBasis.MOST), regressors);
    errorMoments = errorMoments(days, volumes);
  }

  private static List<ScreenedDay> telling(List<ScreenedDay> all) {
    List<ScreenedDay> withCalls = all.stream().filter(day -> day.volume() > 0).toList();
    List<ScreenedDay> whole =
        withCalls.stream().filter(d -> d.believedShare() >= LEAST_SHARE).toList();
    List<ScreenedDay> days = 2 * whole.size() >= withCalls.size() ? whole : withCalls;
    return days.subList(Math.max(0, days.size() - MOST_DAYS), days.size());
  }

  /** The Poisson variance of each amplitude. Slots that were filled in bring none. */
  private static double noise(ScreenedDay day) {
    return day.believedShare() / day.volume();
  }

  /** Shorter waves are typically smaller, and only the broad ones feel the time of month. */
  private static Prior prior(int wave) {
    double daily = 0.015 / Math.pow(wave, 0.8);
    var effects = new EnumMap<Effect, Double>(Effect.class);
    effects.put(Effect.WEEKDAY, 2 * daily);
    if (wave < CosineBasis.MOST / 2) {
      effects.put(Effect.TURN_OF_MONTH, daily / 2);
      effects.put(Effect.MONTHLY_WAVE, daily / 3);
      effects.put(Effect.AFTER_HOLIDAY, daily);
    }
    return new Prior(wave < BROAD_WAVES ? 1 : 4 * daily, daily, effects);
  }

  /**
   * The mean products of the standardised rolling errors, shrunk towards the identity. They say
   * which hours are the least predictable, and what a busy morning means for the afternoon.
   */
  private RealMatrix errorMoments(List<ScreenedDay> days, VolumeModel volumes) {
    double[][] sums = new double[waves.count()][waves.count()];
    double total = UNCORRELATED_DAYS;
    for (int k = 0; k < sums.length; k++) {
      sums[k][k] = UNCORRELATED_DAYS;
    }
    for (int i = WARM_UP_DAYS; i < days.size(); i++) {
      double[] errors = new double[sums.length];
      errors[0] = volumes.rollingError(days.get(i).date());
      for (Octave octave : octaves) {
        double[] some = octave.model().rollingErrors().get(i);
        System.arraycopy(some, 0, errors, octave.first(), some.length);
      }
      double weight = Math.pow(0.5, (days.size() - 1 - i) / ERROR_HALF_LIFE);
      total += weight;
      for (int k = 0; k < sums.length; k++) {
        addScaled(sums[k], weight * errors[k], errors);
      }
    }
    return MatrixUtils.createRealMatrix(sums).scalarMultiply(1 / total);
  }

  DayLaw predict(LocalDate date, Volume volume) {
    double[] amplitudes = new double[waves.count()];
    double[] deviations = new double[waves.count()];
    deviations[0] = Math.sqrt(volume.logVariance());
    for (Octave octave : octaves) {
      Prediction some = octave.model().predict(date);
      System.arraycopy(some.means, 0, amplitudes, octave.first(), some.means.length);
      Arrays.fill(deviations, octave.first(), octave.last(), Math.sqrt(some.variance));
    }
    Prediction fine = detail.predict(date);
    double detailVariance = fine.variance * (1 - (double) waves.count() / slots.length);
    double[] calls = new double[slots.length];
    double[] own = new double[slots.length];
    double[][] loadings = new double[slots.length][];
    for (int i = 0; i < slots.length; i++) {
      double share = waves.meanShare(i);
      loadings[i] = waves.at(i);
      double relative = 1 + dot(loadings[i], amplitudes) + fine.means[i] / Math.sqrt(share);
      calls[i] = share * Math.max(FLOOR, relative);
      own[i] = Math.log1p(detailVariance / share);
    }
    double scale = volume.calls() / Arrays.stream(calls).sum();
    Arrays.setAll(calls, i -> scale * calls[i]);
    RealMatrix scaling = MatrixUtils.createRealDiagonalMatrix(deviations);
    return new DayLaw(
        slots, calls, loadings, scaling.multiply(errorMoments).multiply(scaling), own);
  }
}
