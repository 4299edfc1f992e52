package qtide.profiles;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/**
 * A function of time that is constant or linear between breakpoints. At a breakpoint it takes the
 * value of the piece that starts there. The first value extends to all earlier times, and the last
 * piece, which is flat, to all later ones.
 */
public final class Piecewise {
  private final double[] starts;
  private final double[] values;
  private final double[] slopes;
  private final double least;
  private final double greatest;
  private final boolean ramps;

  private Piecewise(double[] starts, double[] values, double[] slopes) {
    this.starts = starts;
    this.values = values;
    this.slopes = slopes;
    double low = values[0];
    double high = values[0];
    boolean sloped = false;
    for (int i = 0; i < values.length; i++) {
      low = Math.min(low, values[i]);
      high = Math.max(high, values[i]);
      sloped |= slopes[i] != 0;
    }
    least = low;
    greatest = high;
    ramps = sloped;
  }

  public static Piecewise constant(double value) {
    return steps(new double[] {0}, new double[] {value});
  }

  /** Holds {@code values[i]} from {@code starts[i]} until the next start. */
  public static Piecewise steps(double[] starts, double[] values) {
    return ramps(starts, values, new double[starts.length]);
  }

  /** Leaves {@code values[i]} at {@code starts[i]} with {@code slopes[i]}; the last slope is 0. */
  public static Piecewise ramps(double[] starts, double[] values, double[] slopes) {
    int size = starts.length;
    if (size == 0 || values.length != size || slopes.length != size || slopes[size - 1] != 0) {
      throw new InputException("each piece needs a start, a value and a slope, the last slope 0");
    }
    double[][] kept = new double[3][size];
    int count = 0;
    for (int i = 0; i < size; i++) {
      if (!Double.isFinite(starts[i]) || (i > 0 && starts[i] <= starts[i - 1])) {
        throw new InputException("piece starts must increase, but one is " + starts[i]);
      }
      if (Double.isNaN(values[i]) || !Double.isFinite(slopes[i])) {
        throw new InputException("the piece that starts at " + starts[i] + " is not a number");
      }
      // Solvers restart at every breakpoint, so one where nothing changes is dropped.
      if (i == 0 || slopes[i] != 0 || slopes[i - 1] != 0 || values[i] != values[i - 1]) {
        kept[0][count] = starts[i];
        kept[1][count] = values[i];
        kept[2][count++] = slopes[i];
      }
    }
    return new Piecewise(
        Arrays.copyOf(kept[0], count),
        Arrays.copyOf(kept[1], count),
        Arrays.copyOf(kept[2], count));
  }

  public double at(double time) {
    int piece = pieceAt(time);
    if (piece < 0) {
      return values[0];
    }
    return slopes[piece] == 0
        ? values[piece]
        : values[piece] + slopes[piece] * (time - starts[piece]);
  }

  /** The value just before {@code time}. */
  public double before(double time) {
    return at(Math.nextDown(time));
  }

  public double slopeAt(double time) {
    int piece = pieceAt(time);
    return piece < 0 ? 0 : slopes[piece];
  }

  /** The first breakpoint after {@code time}, or infinity. */
  public double nextBreak(double time) {
    int next = pieceAt(time) + 1;
    if (next == 0 && slopes[0] == 0) {
      next = 1;
    }
    return next < starts.length ? starts[next] : Double.POSITIVE_INFINITY;
  }

  public double integral(double from, double to) {
    double sum = 0;
    for (double time = from; time < to; ) {
      double end = Math.min(to, nextBreak(time));
      sum += (at(time) + slopeAt(time) * (end - time) / 2) * (end - time);
      time = end;
    }
    return sum;
  }

  /** The time average over a span; within one flat piece, exactly that piece's value. */
  public double average(double from, double to) {
    return nextBreak(from) >= to && slopeAt(from) == 0
        ? at(from)
        : integral(from, to) / (to - from);
  }

  /** Whether every piece is flat. */
  public boolean isStepwise() {
    return !ramps;
  }

  public boolean isConstant() {
    return starts.length == 1;
  }

  /** The least value taken at the start of a piece. */
  public double min() {

    return least;
  }

  /** The greatest value taken at the start of a piece. */
  public double max() {

    return greatest;
  }

  /** The function from {@code time} on, with its value there extended to all earlier times. */
  public Piecewise since(double time) {
    int next = pieceAt(time) + 1;
    double[][] kept = {starts, values, slopes};
    double[] first = {time, at(time), slopeAt(time)};
    for (int row = 0; row < kept.length; row++) {
      double[] later = new double[starts.length - next + 1];
      System.arraycopy(kept[row], next, later, 1, later.length - 1);
      later[0] = first[row];
      kept[row] = later;
    }
    return ramps(kept[0], kept[1], kept[2]);
  }

  public Piecewise times(double factor) {
    return ramps(starts, apply(values, v -> v * factor), apply(slopes, s -> s * factor));
  }

  /** Applies a function to each value of a step function. */
  public Piecewise map(DoubleUnaryOperator function) {
    if (ramps) {
      throw new InputException("only a step function can be mapped");
    }
    return steps(starts, apply(values, function));
  }

  private static double[] apply(double[] numbers, DoubleUnaryOperator function) {
    double[] results = new double[numbers.length];
    for (int i = 0; i < numbers.length; i++) {
      results[i] = function.applyAsDouble(numbers[i]);
    }
    return results;
  }

  private int pieceAt(double time) {
    // Adding zero turns -0.0, which the search orders below 0.0, into 0.0.
    int found = Arrays.binarySearch(starts, time + 0.0);
    return found >= 0 ? found : -found - 2;
  }
}
