package qtide.planning.volumes.internal;

import static qtide.planning.volumes.internal.Vectors.addScaled;
import static qtide.planning.volumes.internal.Vectors.dot;

import java.util.Arrays;
import java.util.List;

/**
 * The mean shape of a day, and the smooth ways in which a day departs from it: cosines over the
 * open hours, made orthonormal under the mean shares. Wave 0 is the whole day's volume, wave 1
 * tilts morning against evening, and so on. Poisson noise then has the same variance in every wave,
 * one over the day's calls, and is uncorrelated between them.
 */
final class CosineBasis {
  static final int MOST = 32;

  /** The mean shape is smoothed until each share rests on about this many calls. */
  private static final double ENOUGH_CALLS = 50;

  /** It is also smoothed over at least this part of the day on each side. */
  private static final int PARTS = 48;

  private final double[] shares;

  /** Each wave times the root of the mean share, which makes them plain orthonormal vectors. */
  private final double[][] basis;

  CosineBasis(List<ScreenedDay> days) {
    shares = meanShares(days);
    int size = shares.length;
    basis = new double[Math.min(MOST, size)][size];
    for (int k = 0; k < basis.length; k++) {
      double[] wave = basis[k];
      for (int i = 0; i < size; i++) {
        wave[i] = Math.sqrt(shares[i]) * Math.cos(Math.PI * k * (i + 0.5) / size);
      }
      for (int lower = 0; lower < k; lower++) {
        addScaled(wave, -dot(wave, basis[lower]), basis[lower]);
      }
      double length = Math.sqrt(dot(wave, wave));
      Arrays.setAll(wave, i -> wave[i] / length);
    }
  }

  private static double[] meanShares(List<ScreenedDay> days) {
    int size = days.get(0).slots.length;
    double[] calls = new double[size];
    for (ScreenedDay day : days) {
      addScaled(calls, day.volume(), day.shares());
    }
    double[] ones = new double[size];
    Arrays.fill(ones, 1);
    double[] smooth = new double[size];
    for (int i = 0; i < size; i++) {
      for (int reach = size / PARTS; ; reach += 1 + reach / 4) {
        smooth[i] = Vectors.localMean(calls, ones, i, reach, 0);
        if (smooth[i] * (reach + 1) >= ENOUGH_CALLS || reach >= size) {
          break;
        }
      }
      // A sharp edge, such as the end of the night, is no noise and must stay.
      double noise = 3 * Math.sqrt(calls[i] + 1);
      smooth[i] = Math.max(calls[i] - noise, Math.min(calls[i] + noise, smooth[i]));
    }
    double sum = Arrays.stream(smooth).sum();
    return Arrays.stream(smooth).map(value -> value / sum).toArray();
  }

  int count() {
    return basis.length;
  }

  double meanShare(int slot) {
    return shares[slot];
  }

  /** The relative change in one slot's calls for a unit of each wave. */
  double[] at(int slot) {
    double[] values = new double[basis.length];
    Arrays.setAll(values, k -> basis[k][slot] / Math.sqrt(shares[slot]));
    return values;
  }

  /** A day's shares less the mean ones, scaled so that each slot has the same Poisson noise. */
  double[] departure(double[] dayShares) {
    double[] values = new double[shares.length];
    Arrays.setAll(values, i -> (dayShares[i] - shares[i]) / Math.sqrt(shares[i]));
    return values;
  }

  /** Returns the amplitude of each wave in a departure, and leaves only the fine detail in it. */
  double[] extract(double[] departure) {
    double[] amplitudes = new double[basis.length];
    for (int k = 0; k < basis.length; k++) {
      amplitudes[k] = dot(departure, basis[k]);
      addScaled(departure, -amplitudes[k], basis[k]);
    }
    return amplitudes;
  }
}
