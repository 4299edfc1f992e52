package qtide.ratefunctions;

/** The law of a count: the exact one, or a closure's density cut at half-integers. */
public interface CountLaw {
  /** A count below which there is next to no mass. */
  long lowest();

  /** A count above which there is next to no mass. */
  long highest();

  /** The chance of less than {@code x}, with each count spread over the unit around it. */
  double below(double x);

  /** Writes the chances of {@code count} counts in a row, from {@code first} up. */
  void masses(long first, int count, double[] into);

  /** As {@link #below}, after independent Gaussian noise is added to the count. */
  default double belowWithNoise(double x, double noiseVariance) {
    double sum = 0;
    double total = 0;
    for (double z = -4.75; z < 5; z += 0.5) {
      double weight = Math.exp(-z * z / 2);
      sum += weight * below(x + z * Math.sqrt(noiseVariance));
      total += weight;
    }
    return sum / total;
  }

  /**
   * What one of a {@linkplain Run.Watcher#streams watcher's streams} finds.
   *
   * @param stream its place among them
   * @throws UnsupportedOperationException if no solver showed this law to such a watcher
   */
  default Arrivals seenBy(int stream) {
    throw new UnsupportedOperationException("this law knows no arrivals");
  }

  /**
   * A stream of arrivals at one time.
   *
   * @param rate its mean rate, which is not negative
   * @param law the count just before an arrival: each chance is weighted by the stream's mean rate
   *     given that count, and they sum to one. Any law will do where the rate is zero.
   */
  record Arrivals(double rate, CountLaw law) {}
}
