package qtide.ode;

import java.util.List;
import java.util.function.DoubleFunction;

/** The solution at any time in a stretch of steps within one smooth piece. */
public final class DenseOutput {
  private final double origin;
  private final double from;
  private final double to;
  private final List<Step> steps;

  /** One step's end and interpolant, in time counted from the origin. */
  record Step(double end, DoubleFunction<double[]> stateAt) {}

  DenseOutput(double origin, double from, double to, List<Step> steps) {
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
      if (steps.get(middle).end() < elapsed) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return steps.get(low).stateAt().apply(elapsed);
  }
}
