package qtide.ratefunctions.stationary;

import java.util.function.IntToDoubleFunction;
import qtide.profiles.InputException;

/** The law of a number of callers: listed probabilities, which may run on as a geometric tail. */
public final class SystemLaw {
  private static final int MAX_LISTED = 20_000_000;

  private final int first;
  private final double[] probabilities;
  private final double ratio;

  private SystemLaw(int first, double[] probabilities, double ratio) {
    this.first = first;
    this.probabilities = probabilities;
    this.ratio = ratio;
  }

  /**
   * Scales the weights of the counts from {@code first} to {@code last}; a negative one counts as
   * zero.
   */
  public static SystemLaw of(double first, double last, IntToDoubleFunction weight) {
    return withTail(first, last, weight, 0);
  }

  /**
   * As {@link #of}, with each count past the last being {@code ratio} times as likely as the one
   * before.
   */
  public static SystemLaw withTail(
      double first, double last, IntToDoubleFunction weight, double ratio) {
    if (!(last - first < MAX_LISTED && last < Integer.MAX_VALUE)) {
      throw new InputException("the number in system ranges too widely to list its distribution");
    }
    int least = (int) Math.max(0, first);
    double[] probabilities = new double[Math.max(least, (int) last) - least + 1];
    double total = 0;
    for (int i = 0; i < probabilities.length; i++) {
      probabilities[i] = Math.max(0, weight.applyAsDouble(least + i));
      total += probabilities[i];
    }
    total += probabilities[probabilities.length - 1] * ratio / (1 - ratio);
    for (int i = 0; i < probabilities.length; i++) {
      probabilities[i] /= total;
    }
    return new SystemLaw(least, probabilities, ratio);
  }

  /** The least count that is listed. */
  public int first() {
    return first;
  }

  /** The greatest count that is listed, where the geometric tail starts if there is one. */
  public int last() {
    return first + probabilities.length - 1;
  }

  public double probability(int count) {
    if (count > last()) {
      return probability(last()) * Math.pow(ratio, count - last());
    }
    return count < first ? 0 : probabilities[count - first];
  }

  /** The chance of a count above the threshold. */
  public double tail(double threshold) {
    double sum =
        probability(last())
            * Math.pow(ratio, Math.max(0, Math.floor(threshold) - last()) + 1)
            / (1 - ratio);
    for (int count = last(); count >= first && count > threshold; count--) {
      sum += probability(count);
    }
    return sum;
  }

  /** The mean of the excess over a level, which must not lie within a geometric tail. */
  public double meanAbove(double level) {
    double sum = tail(last()) * (last() - level + 1 / (1 - ratio));
    for (int count = last(); count >= first && count > level; count--) {
      sum += probability(count) * (count - level);
    }
    return sum;
  }

  /** The variance of that excess. */
  public double varianceAbove(double level) {
    double mean = meanAbove(level);
    double tailOffset = last() - level + 1 / (1 - ratio) - mean;
    double sum = tail(last()) * (tailOffset * tailOffset + ratio / ((1 - ratio) * (1 - ratio)));
    for (int count = first; count <= last(); count++) {
      double offset = Math.max(0, count - level) - mean;
      sum += probability(count) * offset * offset;
    }
    return sum;
  }
}
