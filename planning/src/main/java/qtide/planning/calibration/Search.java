package qtide.planning.calibration;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.hipparchus.exception.MathIllegalStateException;
import org.hipparchus.linear.ArrayRealVector;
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

  /** A gain in deviance this small moves an estimate by a tenth of its standard error. */
  private static final double SETTLED = 0.01;

  private final List<Unknown> unknowns;
  private final Function<double[], M> model;
  private final int size;

  /**
   * The optimiser's tolerance is relative to the cost, so a large constant in it makes that
   * absolute.
   */
  private final double offset;

  private Point best;

  /** A point's values, what they miss by, and the Jacobian there on the unknowns' scales. */
  @SuppressWarnings("ArrayRecordComponent") // Handed over once, and not compared.
  record Found<M>(double[] values, M misfit, RealMatrix jacobian) {}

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
   * @throws ComputationException if the search does not settle
   */
  static <M extends Misfit<M>> Found<M> run(List<Unknown> unknowns, Function<double[], M> model) {
    var search = new Search<>(unknowns, model);
    try {
      // Hipparchus returns only when it has converged, and throws when it runs out of trials.
      new LevenbergMarquardtOptimizer()
          .withCostRelativeTolerance(SETTLED / search.offset)
          .optimize(search);
    } catch (MathIllegalStateException e) {
      throw new ComputationException(
          "the fit did not settle; start nearer to the truth, or fit fewer parameters ("
              + e.getMessage()
              + ")",
          e);
    }
    Search<M>.Point best = search.best;
    return new Found<>(search.values(best.at), best.misfit, best.slopes(true));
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

    /** An unknown that presses against its bound gets no slope, so that the others move freely. */
    @Override
    public RealMatrix getJacobian() {
      RealMatrix jacobian = slopes(false);
      double[] downhill = jacobian.preMultiply(misfit.residuals());
      for (int j = 0; j < at.length; j++) {
        if (unknowns.get(j).within(at[j] + Math.signum(downhill[j])) == at[j]) {
          jacobian.setColumn(j, new double[size]);
        }
      }
      return jacobian;
    }

    RealMatrix slopes(boolean isCentral) {
      RealMatrix jacobian = MatrixUtils.createRealMatrix(size, at.length);
      for (int j = 0; j < at.length; j++) {
        Unknown unknown = unknowns.get(j);
        double low = unknown.within(at[j] - unknown.step());
        double high = unknown.within(at[j] + unknown.step());
        if (!isCentral) {
          boolean isUpward = high == at[j] + unknown.step();
          low = isUpward ? at[j] : low;
          high = isUpward ? high : at[j];
        }
        jacobian.setColumnVector(j, change(j, high).subtract(change(j, low)).mapDivide(high - low));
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
