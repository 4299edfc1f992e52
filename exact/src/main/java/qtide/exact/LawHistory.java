package qtide.exact;

/**
 * A count's law after each jump of the uniformized chain, from which its law at any time follows.
 * Once the law is wide and the jumps are many, both it and the Poisson weights vary slowly from
 * jump to jump, and a sum over every few jumps is as good as the whole: the error is under 1e-7.
 */
final class LawHistory {
  private static final int MAX_STRIDE = 9;
  private static final double JUMPS_PER_SQUARED_STRIDE = 3.3;

  private final Marginal marginal;
  private final int stride;

  /** Early times need a shorter stride, so every law is kept up to this many jumps. */
  private final double keptWhole;

  private final double[][] laws;

  /**
   * An empty history.
   *
   * @param spread the width of the starting law's range, in largest jumps
   */
  LawHistory(Marginal marginal, int jumps, double spread) {
    this.marginal = marginal;
    stride = oddUpTo(Math.min(MAX_STRIDE, spread / 28));
    double reached = JUMPS_PER_SQUARED_STRIDE * stride * stride;
    keptWhole = reached + 7.5 * Math.sqrt(reached) + 20;
    laws = new double[jumps + 1][];
  }

  /** An even stride would see only one parity of a chain that moves at nearly every jump. */
  private static int oddUpTo(double most) {
    return Math.max(1, ((int) most - 1) | 1);
  }

  /** Takes note of the masses after a jump. */
  void record(int jump, double[][] masses) {
    if (jump % stride == 0 || jump < keptWhole) {
      laws[jump] = marginal.sum(masses);
    }
  }

  double[] sumsAfter(double expectedJumps) {
    var jumps = new PoissonWeights(expectedJumps, 1e-10);
    int step = oddUpTo(Math.min(stride, Math.sqrt(expectedJumps / JUMPS_PER_SQUARED_STRIDE)));
    int last = Math.min(jumps.last(), laws.length - 1);
    double[] masses = new double[marginal.width()];
    for (int jump = (jumps.first() + step - 1) / step * step; jump <= last; jump += step) {
      Stencil.addTimes(step * jumps.at(jump), laws[jump], masses);
    }
    return masses;
  }
}
