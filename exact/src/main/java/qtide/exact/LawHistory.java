package qtide.exact;

import qtide.ratefunctions.CountLaw;

/**
 * A count's law after each jump of the uniformized chain, from which its law at any time follows.
 * Once the law is wide and the jumps are many, both it and the Poisson weights vary slowly from
 * jump to jump, and a sum over every few jumps is as good as the whole: the error is under 1e-7.
 */
final class LawHistory {
  private static final int MAX_STRIDE = 9;

  private final Marginal marginal;
  private final int stride;

  /** The expected number of jumps from which the stride is safe. */
  private final double strideFrom;

  private final double[][] laws;

  /**
   * An empty history.
   *
   * @param spread the width of the starting law's range, in largest jumps
   */
  LawHistory(Marginal marginal, int jumps, double spread) {
    this.marginal = marginal;
    int widest = (int) Math.max(1, Math.min(MAX_STRIDE, spread / 28));
    // An even stride would see only one parity of a chain that moves at nearly every jump.
    stride = widest - (1 - widest % 2);
    strideFrom = 3.3 * stride * stride;
    laws = new double[jumps + 1][];
  }

  /** Takes note of masses that start at an index. */
  void record(int jump, double[] masses, int first) {
    if (jump % stride == 0 || jump < strideFrom + 14 * stride + 20) {
      laws[jump] = marginal.sum(masses, first);
    }
  }

  CountLaw lawAfter(double expectedJumps) {
    var jumps = new PoissonWeights(expectedJumps, 1e-10);
    int step = expectedJumps >= strideFrom ? stride : 1;
    int last = Math.min(jumps.last(), laws.length - 1);
    double[] masses = new double[marginal.width()];
    for (int jump = (jumps.first() + step - 1) / step * step; jump <= last; jump += step) {
      Stencil.addTimes(step * jumps.at(jump), laws[jump], masses);
    }
    return marginal.law(masses);
  }
}
