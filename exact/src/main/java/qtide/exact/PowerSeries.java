package qtide.exact;

import java.util.ArrayList;
import java.util.List;

/**
 * The law as a Poisson mixture of the powers of the matrix (Jensen, 1953). No term is negative, so
 * it suits every chain, but it takes a term for every jump.
 */
final class PowerSeries implements JumpSeries {
  private final double[][] end;
  private final double[][] average;
  private final List<LawHistory> histories = new ArrayList<>();

  PowerSeries(Stencil stencil, double[] start, double expectedJumps, List<Marginal> marginals) {
    var jumps = new PoissonWeights(expectedJumps, 1e-16);
    for (Marginal marginal : marginals) {
      histories.add(
          new LawHistory(marginal, jumps.last(), marginal.range(start) / stencil.largestJump()));
    }
    double[][] current = stencil.rowsOf(start);
    double[][] next = stencil.zeros();
    end = stencil.zeros();
    average = stencil.zeros();
    double[] later = chancesOfMore(jumps);
    for (int jump = 0; jump <= jumps.last(); jump++) {
      for (int row = 0; row < current.length; row++) {
        Stencil.addTimes(later[jump] / expectedJumps, current[row], average[row]);
        if (jump >= jumps.first()) {
          Stencil.addTimes(jumps.at(jump), current[row], end[row]);
        }
      }
      for (LawHistory history : histories) {
        history.record(jump, current);
      }
      stencil.apply(current, next);
      double[][] spare = current;
      current = next;
      next = spare;
    }
  }

  private static double[] chancesOfMore(PoissonWeights jumps) {
    double[] later = new double[jumps.last() + 1];
    for (int jump = jumps.last(); jump > 0; jump--) {
      later[jump - 1] = later[jump] + jumps.at(jump);
    }
    return later;
  }

  @Override
  public double[][] end() {
    return end;
  }

  @Override
  public double[][] average() {
    return average;
  }

  @Override
  public double[] sumsAfter(int marginal, double expectedJumps) {
    return histories.get(marginal).sumsAfter(expectedJumps);
  }
}
