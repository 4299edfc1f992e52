package qtide.bench;

import java.util.ArrayList;
import java.util.List;
import qtide.limits.Limit;
import qtide.ode.PiecewiseIntegrator;
import qtide.ode.PiecewiseSystem;
import qtide.ode.Tolerance;
import qtide.profiles.Grid;
import qtide.profiles.Piecewise;
import qtide.ratefunctions.internal.Normal;
import qtide.ratefunctions.queue.CallQueue;

/** Ko and Gautam's adjusted equations for the redial queue, written out by hand as a baseline. */
final class HandWrittenRedial implements PiecewiseSystem {
  private final Piecewise arrivals;
  private final Piecewise staffing;
  private final double mu;
  private final double theta;
  private final double retry;
  private final double redial;
  private double lambda;
  private double agents;

  HandWrittenRedial(CallQueue queue) {
    arrivals = queue.arrivalRate();
    staffing = queue.agents();
    mu = 1 / queue.meanHandleTime().at(0);
    theta = 1 / queue.meanPatience().at(0);
    retry = queue.redials().probability();
    redial = 1 / queue.redials().meanTime();
  }

  /** At each end of the grid: the two means, then the system's variance, covariance and orbit's. */
  List<double[]> solve(Grid grid) {
    double[] state = new double[5];
    var tolerance = new Tolerance(Limit.DEFAULT_TOLERANCE, Limit.DEFAULT_TOLERANCE / 10);
    var integrator = new PiecewiseIntegrator(this, state.length, tolerance);
    var path = new ArrayList<double[]>();
    for (int i = 0; i < grid.size(); i++) {
      integrator.advance(grid.start(i), grid.end(i), state, null);
      path.add(state.clone());
    }
    return path;
  }

  @Override
  public double enterPiece(double time, double[] state) {
    lambda = arrivals.at(time);
    agents = staffing.at(time);
    return Math.min(arrivals.nextBreak(time), staffing.nextBreak(time));
  }

  @Override
  public void derivative(double time, double[] y, double[] change) {
    double s = Math.sqrt(Math.max(y[2], 1e-60));
    double z = (y[0] - agents) / s;
    double waits = z < -9 ? 0 : Normal.cdf(z);
    double queue = z < -9 ? 0 : s * Normal.density(z) + (y[0] - agents) * waits;
    double leave = mu * (y[0] - queue) + theta * queue;
    double toOrbit = theta * retry * queue;
    double back = redial * y[1];
    double leaveSlope = mu + (theta - mu) * waits;
    double orbitSlope = theta * retry * waits;
    change[0] = lambda + back - leave;
    change[1] = toOrbit - back;
    change[2] = 2 * (redial * y[3] - leaveSlope * y[2]) + lambda + back + leave;
    change[3] = redial * y[4] - (leaveSlope + redial) * y[3] + orbitSlope * y[2] - toOrbit - back;
    change[4] = 2 * (orbitSlope * y[3] - redial * y[4]) + toOrbit + back;
  }
}
