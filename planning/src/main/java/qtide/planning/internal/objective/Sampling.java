package qtide.planning.internal.objective;

import qtide.planning.Method;
import qtide.planning.internal.operation.Operation;
import qtide.planning.internal.settings.Settings;
import qtide.profiles.Grid;

/**
 * How closely a search looks at a plan. It matters only to a simulation, where slopes and rounds
 * all see the same callers, and each trial sees new ones.
 */
public enum Sampling {
  /** For a plan that is about to move far. */
  ROUGH(50),

  SLOPE(120),

  /**
   * For {@link Slopes#pooled}, which need the fewer replications the more intervals they pool.
   * Their runs go side by side.
   */
  POOLED_SLOPE(120),

  ROUND(500),
  TRIAL(1600);

  /** A plan is made this many of a trial's standard errors better than its targets. */
  public static final double CAUTION = 2;

  /**
   * The calls in an interval for which those replications are meant. A smaller centre gets more.
   */
  private static final double USUAL_CALLS = 600;

  /** A simulated plan is tried on new callers at most so many times. */
  public static final int MOST_TRIALS = 8;

  private final int replications;

  Sampling(int replications) {
    this.replications = replications;
  }

  /** The factor on the replications for an operation of this size. */
  public static double scale(Operation operation) {
    Grid grid = operation.grid();
    double calls =
        operation.withFlows().centre().calls().stream()
            .mapToDouble(
                type -> type.centre().queue().arrivalRate().integral(grid.from(), grid.to()))
            .sum();
    return Math.max(0.25, Math.min(10, USUAL_CALLS / (20 + calls / grid.size())));
  }

  /**
   * The objective's settings for such a look. A trial's stream is its number, and the others' is 0.
   * A precision holds for the trials alone.
   */
  public Settings settings(Objective objective, int stream) {
    Settings judge = objective.settings().withProgress(done -> {});
    double sharing = this == POOLED_SLOPE ? Slopes.sharing(objective.operation()) : 1;
    return judge.method() == Method.SIMULATE
        ? judge
            .withReplications((int) (scale(objective.operation()) * replications / sharing))
            .withThreads(this == POOLED_SLOPE ? 1 : judge.threads())
            .savingReplications(judge.savesReplications() && (this == ROUND || this == TRIAL))
            .withPrecision(stream > 0 ? judge.precision() : Double.NaN)
            .withSeed(judge.seed() * 100 + stream)
        : Objective.lean(judge.unchecked(), objective.targets());
  }

  /** Its own standard errors that come to the caution of a trial. */
  public double caution() {
    return CAUTION * Math.sqrt((double) replications / TRIAL.replications);
  }

  /** The first trials must be passed by a standard error, so that luck does not pass them. */
  public static Assessment toPass(Assessment trial, int number) {
    return trial.withCaution(2 * number <= MOST_TRIALS ? 1 : 0);
  }
}
