package qtide.exact.calls.internal;

import java.util.SplittableRandom;
import qtide.ratefunctions.queue.Centre;
import qtide.ratefunctions.times.TimeLaw;

/** What is random about each caller of a queue. Work and patience have a mean of 1. */
public final class Draws {
  private final SplittableRandom random;
  private final TimeLaw handleShape;
  private final TimeLaw patienceShape;
  private final boolean isInStep;
  private final boolean mayBalk;
  private double work;
  private double patience;
  private double nerve;

  private Draws(Centre centre, SplittableRandom random, boolean isInStep) {
    this.random = random;
    this.isInStep = isInStep;
    handleShape = centre.queue().handleShape();
    patienceShape = centre.queue().patienceShape();
    mayBalk = centre.balk() > 0;
  }

  /** Draws each number only if it is needed. */
  public static Draws asNeeded(Centre centre, SplittableRandom random) {
    return new Draws(centre, random, false);
  }

  /** Draws all numbers for every caller, so that every staffing meets the same callers. */
  public static Draws inStep(Centre centre, SplittableRandom random) {
    return new Draws(centre, random, true);
  }

  void nextCaller() {
    if (isInStep) {
      work = handleShape.sample(random);
      patience = patienceShape.sample(random);
      nerve = mayBalk ? random.nextDouble() : 0;
    }
  }

  double work() {
    return isInStep ? work : handleShape.sample(random);
  }

  double patience() {
    return isInStep ? patience : patienceShape.sample(random);
  }

  /** A uniform number, which decides whether the caller balks. */
  double nerve() {
    return isInStep ? nerve : random.nextDouble();
  }
}
