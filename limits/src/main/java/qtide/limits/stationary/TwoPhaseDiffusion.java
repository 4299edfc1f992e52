package qtide.limits.stationary;

import java.util.function.DoubleUnaryOperator;
import qtide.ratefunctions.stationary.SteadyQueue;

/**
 * The drift and covariance of Dai and He (2013), (2.23) and (2.24), unscaled and in other axes.
 *
 * <p>With Y the callers by phase, x = Y0 + Y1 - n is the excess and y = Y0 - p0 x - n gamma0 the
 * mix: while callers wait, how many more than usual are being served in phase 0. The kink of the
 * drift is then the mesh line x = 0, and a long queue lies along the x axis.
 */
final class TwoPhaseDiffusion {
  /** Past this cumulative hazard, the rate goes on as a straight line: it must stay finite. */
  private static final double LAST_HAZARD = 6;

  /**
   * Half the variances, and the covariance: the weights of the second derivatives in the generator.
   */
  final double halfVarianceX;

  final double halfVarianceY;
  final double covariance;

  /** How the drifts depend on the mix, and on the excess while it is negative. */
  private final double xByY;

  private final double yByY;
  private final double xByIdle;
  private final double yByIdle;

  private final double surplus;
  private final double meanHandleTime;
  private final Abandonment abandonment;
  private final double straightFrom;
  private final double restPoint;

  /** Where the process would rest with unlimited agents. */
  private final double freeX;

  private final double freeY;

  /**
   * The Gaussian that the process would settle to if its drift went on as it is near some excess.
   *
   * @param slope the derivative of the logarithm of the density of the excess
   * @param meanY the mean of the mix, given the excess
   * @param varianceY its variance
   */
  record LocalLaw(double slope, double meanY, double varianceY) {}

  TwoPhaseDiffusion(SteadyQueue queue, TwoPhases phases, Abandonment abandonment) {
    double p0 = phases.start0();
    double p1 = 1 - p0;
    double busy0 = Math.min(queue.agents(), queue.load()) * phases.load0();
    double busy1 = Math.min(queue.agents(), queue.load()) - busy0;
    // An end in phase 0 moves (x, y) by (-1, -p1), an end in phase 1 by (-1, p0), and a change of
    // phase moves y by 1.
    double ends0 = busy0 * phases.end0();
    double ends1 = busy1 * phases.end1();
    double changes = busy0 * phases.forward() + busy1 * phases.backward();
    halfVarianceX = (queue.arrivalRate() * queue.arrivalScv() + ends0 + ends1) / 2;
    halfVarianceY =
        (queue.arrivalRate() * p0 * p1 + ends0 * p1 * p1 + ends1 * p0 * p0 + changes) / 2;
    covariance = ends0 * p1 - ends1 * p0;
    // Phase 0 serves y + p0 min(x, 0) more callers than usual, and phase 1 serves p1 min(x, 0) - y
    // more.
    double yPerCall0 = -p1 * phases.end0() - phases.forward();
    double yPerCall1 = p0 * phases.end1() + phases.backward();
    xByY = phases.end1() - phases.end0();
    yByY = yPerCall0 - yPerCall1;
    xByIdle = -p0 * phases.end0() - p1 * phases.end1();
    yByIdle = p0 * yPerCall0 + p1 * yPerCall1;
    surplus = queue.arrivalRate() - queue.capacity();
    meanHandleTime = queue.handleTime().mean();
    this.abandonment = abandonment;
    straightFrom =
        Double.isFinite(abandonment.longestQueue())
            ? queue.arrivalRate() * abandonment.patience().quantile(-Math.expm1(-LAST_HAZARD))
            : Double.POSITIVE_INFINITY;
    restPoint = abandonment.restPoint(queue);
    freeX = queue.load() - queue.agents();
    freeY = (phases.load0() - p0) * freeX;
  }

  double restPoint() {
    return restPoint;
  }

  /** The drift of the excess where the mix is zero. */
  double driftX(double x) {
    if (x > straightFrom) {
      return driftX(straightFrom) - abandonment.slope(straightFrom) * (x - straightFrom);
    }
    return surplus + (x < 0 ? xByIdle * x : -abandonment.rate(x));
  }

  /** What a mix adds to {@link #driftX}. */
  double driftXOfMix(double y) {
    return xByY * y;
  }

  double driftY(double x, double y) {
    return yByY * y + yByIdle * Math.min(0, x);
  }

  /**
   * How far a law is from having as many callers leave as arrive, relative to the flows at stake.
   */
  double imbalance(ExcessLaw law) {
    DoubleUnaryOperator net = x -> x < 0 ? surplus - x / meanHandleTime : driftX(x);
    return Math.abs(law.expect(net)) / law.expect(x -> Math.abs(net.applyAsDouble(x)));
  }

  /** Both solve the Lyapunov equation of a linear drift. */
  LocalLaw idleLaw(double x) {
    double trace = xByIdle + yByY;
    double determinant = xByIdle * yByY - xByY * yByIdle;
    double scale = -1 / (trace * determinant);
    double xx =
        scale
            * ((determinant + yByY * yByY) * halfVarianceX
                - xByY * yByY * covariance
                + xByY * xByY * halfVarianceY);
    double yy =
        scale
            * ((determinant + xByIdle * xByIdle) * halfVarianceY
                - xByIdle * yByIdle * covariance
                + yByIdle * yByIdle * halfVarianceX);
    double xy =
        scale
            * (xByIdle * yByY * covariance
                - yByY * yByIdle * halfVarianceX
                - xByIdle * xByY * halfVarianceY);
    return new LocalLaw((freeX - x) / xx, freeY + xy / xx * (x - freeX), yy - xy * xy / xx);
  }

  LocalLaw queueingLaw(double x) {
    double hazard = abandonment.slope(Math.min(x, straightFrom));
    double yy = -halfVarianceY / yByY;
    double xy = (xByY * yy + covariance) / (hazard - yByY);
    double spread = halfVarianceX + xByY * xy;
    double slope = driftX(x) / spread;
    return new LocalLaw(slope, -xy * slope, yy - xy * xy * hazard / spread);
  }
}
