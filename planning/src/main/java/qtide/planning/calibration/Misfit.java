package qtide.planning.calibration;

import java.util.List;
import org.hipparchus.linear.RealMatrix;

/** How far the data are from a model at one value of its parameters. */
interface Misfit<M extends Misfit<M>> {
  /** What is minimised, from zero up. A change of 1 is about one standard error. */
  double deviance();

  /** Observed less predicted, in standard deviations. */
  double[] residuals();

  /** How much more is predicted at a point nearby, in the units of these residuals. */
  double[] changeTo(M other);

  /**
   * Estimates of the covariance of the Jacobian's transpose times the residuals. The widest counts.
   */
  List<RealMatrix> scoreCovariances(RealMatrix jacobian);

  /** The independent pieces of the data, such as days. */
  int pieces();
}
