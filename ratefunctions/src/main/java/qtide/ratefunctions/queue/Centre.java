package qtide.ratefunctions.queue;

import qtide.profiles.InputException;
import qtide.profiles.Piecewise;

/**
 * What is true of an operation, whichever method solves it. A {@link CallQueue} is its simplest
 * case: one type of call, one group of agents, and first come, first served. Immutable.
 */
public final class Centre {
  private final CallQueue queue;
  private final double volumeCv;

  private Centre(Builder builder) {
    queue = builder.queue;
    volumeCv = builder.volumeCv;
  }

  /** The centre that is just this queue. */
  public static Centre of(CallQueue queue) {
    return builder(queue).build();
  }

  public static Builder builder(CallQueue queue) {
    return new Builder(queue);
  }

  /** A builder that starts from this centre. */
  public Builder toBuilder() {
    return builder(queue).volumeCv(volumeCv);
  }

  public CallQueue queue() {
    return queue;
  }

  /** The coefficient of variation of the true arrival rate; zero where it is known. */
  public double volumeCv() {
    return volumeCv;
  }

  /** The same centre with another load or staffing. */
  public Centre withQueue(CallQueue other) {
    Builder builder = toBuilder();
    builder.queue = other;
    return builder.build();
  }

  public Centre withAgents(Piecewise agents) {
    return withQueue(queue.withAgents(agents));
  }

  /** Collects a centre's parts. */
  public static final class Builder {
    private CallQueue queue;
    private double volumeCv;

    private Builder(CallQueue queue) {
      this.queue = queue;
    }

    /** Makes the volume uncertain, by a gamma factor with mean 1 and this cv, from 0 to 1. */
    public Builder volumeCv(double cv) {
      if (!(cv >= 0 && cv <= 1)) {
        throw new InputException(
            "the volume's coefficient of variation must be from 0 to 1, not " + cv);
      }
      volumeCv = cv;
      return this;
    }

    public Centre build() {
      return new Centre(this);
    }
  }
}
