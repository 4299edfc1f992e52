package qtide.ode;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.DoubleFunction;
import org.jspecify.annotations.Nullable;

/** The accepted steps through one smooth piece, in time counted from where they start. */
final class PiecePath {
  private static final int KINK_CHECKS_PER_STEP = 4;

  /** Dense output is handed over in stretches of about this many numbers, to bound memory. */
  private static final int STRETCH_SIZE = 1 << 18;

  private final PiecewiseSystem system;
  private final @Nullable Consumer<DenseOutput> listener;
  private final double origin;
  private final double end;
  private final int stepsPerStretch;
  private List<DenseOutput.Step> stretch = new ArrayList<>();
  private double stretchStart;
  private double reached;

  PiecePath(
      PiecewiseSystem system,
      int dimension,
      double from,
      double to,
      @Nullable Consumer<DenseOutput> listener) {
    this.system = system;
    this.listener = listener;
    origin = from;
    end = to;
    stretchStart = from;
    reached = from;
    stepsPerStretch = Math.max(1, STRETCH_SIZE / (10 * dimension + 100));
  }

  /** Whether anything reads the solution between the steps' ends. */
  boolean needsInterpolants() {
    return listener != null || system.hasKinks();
  }

  boolean isEnd(double elapsed) {
    return end - origin - elapsed <= 8 * Math.ulp(end - origin);
  }

  /** Fails if a step is too short to move the time. */
  void requireProgress(double elapsed, double step) {
    if (step < Math.max(2 * Math.ulp(elapsed), 1e-30 * (end - origin))) {
      throw new IntegrationFailure(origin + elapsed, "the solution grows without bound");
    }
  }

  /** Adds a step up to its first kink. Returns the time just past that, or NaN if it has none. */
  double add(double start, double stop, DoubleFunction<double[]> stateAt) {
    double kink = system.hasKinks() ? firstKink(start, stop - start, stateAt) : Double.NaN;
    if (Double.isNaN(kink)) {
      reached = isEnd(stop) ? end : origin + stop;
    } else {
      reached = Math.min(end, Math.max(Math.nextUp(origin), origin + kink));
    }
    if (listener != null) {
      stretch.add(new DenseOutput.Step(stop, stateAt));
    }
    return kink;
  }

  /** Tells the system of the step that was added, and the listener if a stretch is full. */
  void stepped(double[] state) {
    system.stepped(state);
    if (stretch.size() == stepsPerStretch) {
      flush();
    }
  }

  /** Hands over the steps so far, and returns the time that they reach. */
  double flush() {
    if (listener != null && !stretch.isEmpty()) {
      listener.accept(new DenseOutput(origin, stretchStart, reached, stretch));
      stretch = new ArrayList<>();
      stretchStart = reached;
    }
    return reached;
  }

  /** Bisects, since a path that rests on a kink gives a root finder no sign change to work on. */
  private double firstKink(double start, double length, DoubleFunction<double[]> stateAt) {
    for (int check = 1; check <= KINK_CHECKS_PER_STEP; check++) {
      double width = length / KINK_CHECKS_PER_STEP;
      double past = start + check * width;
      if (system.hasCrossedKink(origin + past, stateAt.apply(past))) {
        for (width /= 2; width > 1e-13 * length; width /= 2) {
          double earlier = past - width;
          past = system.hasCrossedKink(origin + earlier, stateAt.apply(earlier)) ? earlier : past;
        }
        return past;
      }
    }
    return Double.NaN;
  }
}
