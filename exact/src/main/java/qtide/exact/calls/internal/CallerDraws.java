package qtide.exact.calls.internal;

import java.util.SplittableRandom;
import qtide.ratefunctions.queue.Centre;
import qtide.ratefunctions.times.TimeLaw;

/** What is random about each caller of a queue. Work and patience have a mean of 1. */
public final class CallerDraws {
  private final SplittableRandom random;
  private final TimeLaw handleShape;
  private final TimeLaw patienceShape;
  private final boolean isCommon;
  private final boolean mayBalk;
  private double work;
  private double patience;
  private double balkUniform;

  private CallerDraws(Centre centre, SplittableRandom random, boolean isCommon) {
    this.random = random;
    this.isCommon = isCommon;
    handleShape = centre.queue().handleShape();
    patienceShape = centre.queue().patienceShape();
    mayBalk = centre.balk() > 0;
  }

  /** Draws each number only if it is needed. */
  public static CallerDraws asNeeded(Centre centre, SplittableRandom random) {
    return new CallerDraws(centre, random, false);
  }

  /** Draws all numbers for every caller, so that every staffing meets the same callers. */
  public static CallerDraws common(Centre centre, SplittableRandom random) {
    return new CallerDraws(centre, random, true);
  }

  void nextCaller() {
    nextCaller(random);
  }

  /** Common draws then come from a caller's own stream. */
  void nextCaller(SplittableRandom stream) {
    if (isCommon) {
      work = handleShape.sample(stream);
      patience = patienceShape.sample(stream);
      balkUniform = mayBalk ? stream.nextDouble() : 0;
    }
  }

  /** A stream for one caller alone. */
  SplittableRandom split() {
    return random.split();
  }

  double work() {
    return isCommon ? work : handleShape.sample(random);
  }

  double patience() {
    return isCommon ? patience : patienceShape.sample(random);
  }

  /** A uniform number, which decides whether the caller balks. */
  double balkUniform() {
    return isCommon ? balkUniform : random.nextDouble();
  }
}
