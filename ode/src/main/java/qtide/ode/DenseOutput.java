package qtide.ode;

import java.util.List;
import org.hipparchus.ode.sampling.ODEStateInterpolator;

/** The solution at any time in a stretch of steps within one smooth piece. */
public final class DenseOutput {
  private final double origin;
  private final double from;
  private final double to;
  private final List<ODEStateInterpolator> steps;

  DenseOutput(double origin, double from, double to, List<ODEStateInterpolator> steps) {
    this.origin = origin;
    this.from = from;
    this.to = to;
    this.steps = steps;
  }

  public double from() {
    return from;
  }

  public double to() {
    return to;
  }

  public double[] at(double time) {
    double elapsed = time - origin;
    int low = 0;
    for (int high = steps.size() - 1; low < high; ) {
      int middle = (low + high) >>> 1;
      if (steps.get(middle).getCurrentState().getTime() < elapsed) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return steps.get(low).getInterpolatedState(elapsed).getPrimaryState();
  }
}
