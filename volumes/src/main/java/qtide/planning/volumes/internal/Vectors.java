package qtide.planning.volumes.internal;

import java.util.stream.DoubleStream;

/** Arithmetic on arrays, for loops in which Hipparchus's vectors would allocate at each step. */
final class Vectors {
  private Vectors() {}

  static void addScaled(double[] sum, double factor, double[] values) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] += factor * values[i];
    }
  }

  static double dot(double[] left, double[] right) {
    double sum = 0;
    for (int i = 0; i < left.length; i++) {
      sum += left[i] * right[i];
    }
    return sum;
  }

  /** The median of at least one value. */
  static double median(DoubleStream values) {
    double[] sorted = values.sorted().toArray();
    return (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
  }

  /**
   * The weighted mean about one place, under the narrowest triangular window that holds enough
   * weight, or else under one as wide as the arrays.
   *
   * @param sums each place's value times its weight
   * @param reach the places on each side that the window takes in at the least
   */
  static double localMean(double[] sums, double[] weights, int at, int reach, double enough) {
    for (int width = reach + 1; ; width += 1 + width / 4) {
      double sum = 0;
      double weight = 0;
      for (int i = Math.max(0, at - width + 1); i < Math.min(sums.length, at + width); i++) {
        double nearness = 1 - (double) Math.abs(i - at) / width;
        sum += nearness * sums[i];
        weight += nearness * weights[i];
      }
      if (weight >= enough || width > sums.length) {
        return sum / weight;
      }
    }
  }
}
