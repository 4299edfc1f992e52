package qtide.exact;

import java.util.ArrayList;
import java.util.List;
import qtide.ode.DenseOutput;
import qtide.ode.PiecewiseIntegrator;
import qtide.ode.PiecewiseSystem;
import qtide.ode.Tolerance;
import qtide.ratefunctions.internal.Coefficients;

/** A slice whose rates move, solved by Dormand–Prince. */
final class IntegratedSlice implements Slice, PiecewiseSystem {
  /** The floor is far below the tails that are kept, so that noise does not widen the box. */
  private static final Tolerance TOLERANCE = new Tolerance(1e-6, 1e-17);

  private final Generator generator;
  private final Coefficients coefficients;
  private final double[] result;
  private final List<Marginal> marginals;
  private final List<DenseOutput> paths = new ArrayList<>();

  IntegratedSlice(
      Generator generator,
      Coefficients coefficients,
      double[] start,
      double from,
      double to,
      List<Marginal> marginals) {
    this.generator = generator;
    this.coefficients = coefficients;
    this.marginals = marginals;
    result = start;
    new PiecewiseIntegrator(this, start.length, TOLERANCE)
        .advance(from, to, result, marginals.isEmpty() ? null : paths::add);
  }

  @Override
  public double enterPiece(double time, double[] state) {
    return Double.POSITIVE_INFINITY;
  }

  @Override
  public void derivative(double time, double[] state, double[] change) {
    coefficients.moveTo(time);
    generator.evaluate(false);
    generator.requireSound(state, time);
    int cells = generator.box().cells();
    for (int move = 0; move < generator.moves(); move++) {
      double[] rates = generator.rates(move);
      int[] landings = generator.landings(move);
      for (int cell = 0; cell < cells; cell++) {
        double flow = rates[cell] * state[cell];
        change[cell] -= flow;
        change[landings[cell]] += flow;
      }
    }
    for (int tally = 0; tally < generator.tallies(); tally++) {
      change[cells + generator.box().faces() + tally] = generator.tally(tally, state);
    }
  }

  @Override
  public double[] result() {
    return result;
  }

  @Override
  public double[] sums(int marginal, double time) {
    int path = 0;
    while (path + 1 < paths.size() && paths.get(path).to() < time) {
      path++;
    }
    return marginals.get(marginal).sum(paths.get(path).at(time));
  }
}
