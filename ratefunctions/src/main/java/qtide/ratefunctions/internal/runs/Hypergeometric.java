package qtide.ratefunctions.internal.runs;

/**
 * The chances of each number of marked members in a draw without replacement. They come from a
 * recurrence, which is far cheaper than one call to a library for each.
 */
final class Hypergeometric {
  /** Beyond this many deviations, plus as many counts, the tails hold under 1e-17. */
  private static final int REACH = 10;

  private final int first;
  private final double[] chances;

  Hypergeometric(int population, int marked, int drawn) {
    double rest = (double) population - marked - drawn;
    int mode = (int) ((drawn + 1.0) * (marked + 1.0) / (population + 2.0));
    double share = (double) marked / population;
    double variance = drawn * share * (1 - share) * (population - drawn) / population;
    int reach = REACH * (2 + (int) Math.sqrt(variance));
    first = (int) Math.max(Math.max(0, -rest), mode - reach);
    chances = new double[Math.min(Math.min(marked, drawn), mode + reach) - first + 1];
    double total = 0;
    for (int i = 0; i < chances.length; i++) {
      double k = first + i;
      chances[i] =
          i == 0 ? 1 : chances[i - 1] * (marked - k + 1) * (drawn - k + 1) / (k * (rest + k));
      total += chances[i];
    }
    for (int i = 0; i < chances.length; i++) {
      chances[i] /= total;
    }
  }

  /** The number that the first chance is for. */
  int first() {
    return first;
  }

  /** The chances, which the caller may change. */
  double[] chances() {
    return chances;
  }
}
