package qtide.profiles.internal.intervals;

import java.util.Arrays;

/** A growing list of doubles, without boxing. */
public final class DoubleList {
  private double[] values = new double[8];
  private int size;

  public void add(double value) {
    if (size == values.length) {
      values = Arrays.copyOf(values, size + size / 2);
    }
    values[size++] = value;
  }

  /** NaN when there are no values. */
  double mean() {
    double sum = 0;
    for (int i = 0; i < size; i++) {
      sum += values[i];
    }
    return sum / size;
  }

  /** The standard deviation over the mean. */
  double relativeSpread() {
    double mean = mean();
    double squares = 0;
    for (int i = 0; i < size; i++) {
      squares += (values[i] - mean) * (values[i] - mean);
    }
    return Math.sqrt(squares / size) / mean;
  }

  public double[] toArray() {
    return Arrays.copyOf(values, size);
  }
}
