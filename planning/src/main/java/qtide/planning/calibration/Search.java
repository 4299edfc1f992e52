package qtide.planning.calibration;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.hipparchus.exception.MathIllegalStateException;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.LUDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.hipparchus.optim.AbstractOptimizationProblem;
import org.hipparchus.optim.nonlinear.vector.leastsquares.AbstractEvaluation;
import org.hipparchus.optim.nonlinear.vector.leastsquares.LeastSquaresProblem;
import org.hipparchus.optim.nonlinear.vector.leastsquares.LevenbergMarquardtOptimizer;
import qtide.profiles.ComputationException;

/**
 * Minimises a deviance within bounds, by Levenberg and Marquardt's method. The deviance need not be
 * the sum of the squared residuals: for a likelihood, the steps are those of Fisher scoring.
 */
final class Search<M extends Misfit<M>>
    extends AbstractOptimizationProblem<LeastSquaresProblem.Evaluation>
    implements LeastSquaresProblem {
  private static final int MOST_TRIALS = 80;

  private final List<Unknown> unknowns;
  private final Function<double[], M> model;
  private final int size;

  /**
   * The optimiser's tolerance is relative to the cost, so a large constant in it makes that
   * absolute.
   */
  private final double offset;

  private Point best;

  /**
   * The estimates, and the misfit and the Jacobian on the unknowns' scales at a point beside them.
   *
   * @param noise how much of the square of each column is not slope
   */
  @SuppressWarnings("ArrayRecordComponent") // Handed over once, and not compared.
  record Found<M>(double[] values, M misfit, RealMatrix jacobian, double[] noise) {}

  private Search(List<Unknown> unknowns, Function<double[], M> model) {
    super(MOST_TRIALS, MOST_TRIALS, null);
    this.unknowns = unknowns;
    this.model = model;
    double[] start =
        unknowns.stream().mapToDouble(each -> each.within(each.scaled(each.start()))).toArray();
    M first = model.apply(values(start));
    size = first.residuals().length;
    offset = 10 * first.deviance() + 1;
    best = new Point(start, first);
  }

  /**
   * Searches until the deviance gains less than {@code settled}, which should be above its noise. A
   * last step by Gauss and Newton then needs no gain, so noise cannot stall it.
   *
   * @throws ComputationException if the search does not settle
   */
  static <M extends Misfit<M>> Found<M> run(
      List<Unknown> unknowns, Function<double[], M> model, double settled) {
    var search = new Search<>(unknowns, model);
    try {
      // Hipparchus returns only when it has converged, and throws when it runs out of trials.
      new LevenbergMarquardtOptimizer()
          .withCostRelativeTolerance(settled / search.offset)
          .optimize(search);
    } catch (MathIllegalStateException e) {
      throw new ComputationException(
          "the fit did not settle; start nearer to the truth, or fit fewer parameters ("
              + e.getMessage()
              + ")",
          e);
    }
    return search.lastStep();
  }

  private Found<M> lastStep() {
    RealMatrix jacobian = MatrixUtils.createRealMatrix(size, unknowns.size());
    double[] noise = new double[unknowns.size()];
    for (int j = 0; j < noise.length; j++) {
      double step = unknowns.get(j).step();
      double middle =
          Math.max(
              unknowns.get(j).within(-Double.MAX_VALUE) + step,
              Math.min(unknowns.get(j).within(Double.MAX_VALUE) - step, best.at[j]));
      RealVector low = best.change(j, middle - step);
      RealVector high = best.change(j, middle + step);
      jacobian.setColumnVector(j, high.subtract(low).mapDivide(2 * step));
      // A second difference has no slope in it, and three times the variance of a first.
      noise[j] =
          Math.pow(high.add(low).combine(1, -2, best.change(j, middle)).getNorm() / (2 * step), 2)
              / 3;
    }
    RealMatrix free = best.freed(jacobian.copy());
    RealMatrix information = free.transposeMultiply(free);
    // This keeps the step short in a direction that the data do not hold.
    for (int j = 0; j < unknowns.size(); j++) {
      information.addToEntry(j, j, Math.pow(2 / unknowns.get(j).reach(), 2));
    }
    RealVector step =
        new LUDecomposition(information, 0)
            .getSolver()
            .solve(free.preMultiply(best.getResiduals()));
    return new Found<>(values(best.getPoint().add(step).toArray()), best.misfit, jacobian, noise);
  }

  private double[] values(double[] at) {
    return IntStream.range(0, at.length).mapToDouble(j -> unknowns.get(j).value(at[j])).toArray();
  }

  @Override
  public RealVector getStart() {
    return best.getPoint();
  }

  @Override
  public int getObservationSize() {
    return size;
  }

  @Override
  public int getParameterSize() {
    return unknowns.size();
  }

  /** The optimiser goes on from the point that is returned, which keeps it within bounds. */
  @Override
  public Evaluation evaluate(RealVector wanted) {
    double shortened = 1;
    double[] at = new double[unknowns.size()];
    for (int j = 0; j < at.length; j++) {
      at[j] = unknowns.get(j).within(wanted.getEntry(j));
      shortened = Math.max(shortened, Math.abs(at[j] - best.at[j]) / unknowns.get(j).reach());
    }
    if (Arrays.equals(at, best.at)) {
      return best;
    }
    for (int j = 0; j < at.length && shortened > 1; j++) {
      at[j] = best.at[j] + (at[j] - best.at[j]) / shortened;
    }
    try {
      var point = new Point(at, model.apply(values(at)));
      best = point.getCost() < best.getCost() ? point : best;
      return point;
    } catch (ComputationException e) {
      // A trial that cannot be solved is a failed step, after which a shorter one is tried.
      var failed = new Point(at, best.misfit);
      failed.hasFailed = true;
      return failed;
    }
  }

  private final class Point extends AbstractEvaluation {
    private final double[] at;
    private final M misfit;
    private boolean hasFailed;

    Point(double[] at, M misfit) {
      super(misfit.residuals().length);
      this.at = at;
      this.misfit = misfit;
    }

    @Override
    public double getCost() {
      return hasFailed ? Double.POSITIVE_INFINITY : Math.sqrt(offset + misfit.deviance());
    }

    @Override
    public RealVector getResiduals() {
      return new ArrayRealVector(misfit.residuals());
    }

    @Override
    public RealVector getPoint() {
      return new ArrayRealVector(at);
    }

    @Override
    public RealMatrix getJacobian() {
      RealMatrix jacobian = MatrixUtils.createRealMatrix(size, at.length);
      for (int j = 0; j < at.length; j++) {
        double step = unknowns.get(j).step();
        step = unknowns.get(j).within(at[j] + step) == at[j] + step ? step : -step;
        jacobian.setColumnVector(j, change(j, at[j] + step).mapDivide(step));
      }
      return freed(jacobian);
    }

    /** An unknown that presses against its bound gets no slope, so that the others move freely. */
    RealMatrix freed(RealMatrix jacobian) {
      double[] downhill = jacobian.preMultiply(misfit.residuals());
      for (int j = 0; j < at.length; j++) {
        if (unknowns.get(j).within(at[j] + Math.signum(downhill[j])) == at[j]) {
          jacobian.setColumn(j, new double[size]);
        }
      }
      return jacobian;
    }

    private RealVector change(int j, double to) {
      double[] moved = at.clone();
      moved[j] = to;
      return new ArrayRealVector(
          misfit.changeTo(to == at[j] ? misfit : model.apply(values(moved))));
    }
  }
}
