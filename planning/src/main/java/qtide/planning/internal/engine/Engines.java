package qtide.planning.internal.engine;

import java.util.Optional;
import qtide.planning.Method;
import qtide.planning.internal.chains.Affordability;
import qtide.planning.internal.day.Pace;
import qtide.planning.internal.day.Problem;
import qtide.planning.internal.settings.Settings;
import qtide.profiles.InputException;
import qtide.ratefunctions.queue.QueueChain;

/** Finds the engine for a method. */
public final class Engines {
  /**
   * Skew is poor when callers are patient and calls vary widely. The exact method on groups of long
   * calls is far better there, so it may take this many times the budget.
   */
  static final double GROUPED_ALLOWANCE = 5;

  private Engines() {}

  /**
   * The engine of the settings' method.
   *
   * @throws InputException if it cannot solve the problem
   */
  public static Engine choose(Settings settings, Problem problem) {
    return switch (settings.method()) {
      case SIMULATE -> able(new SimulatorEngine(settings), problem);
      case FLUID -> able(new FluidEngine(settings), problem);
      case DGA, TGA -> able(new GaussianEngine(settings), problem);
      case AUTO -> new AutoEngine(settings, true);
      case EXACT, SKEW, ADJUSTED, STANDARD ->
          checked(ofChain(settings, Affordability.AUTO_SECONDS, problem));
    };
  }

  /** As {@link #choose}, for a caller that will hold a limit against the truth itself. */
  public static Engine unchecked(Settings settings, Problem problem) {
    Engine engine = choose(settings, problem);
    return engine instanceof CheckedLimit ? new ChainEngine(settings) : engine;
  }

  /** The same engine, which warns where it may be wrong if it is a limit. */
  public static Engine checked(ChainEngine engine) {
    Settings settings = engine.settings();
    return settings.method() == Method.EXACT ? engine : new CheckedLimit(settings, true);
  }

  /**
   * The engine of a method that follows the chain, as a search needs. {@code auto} is exact if that
   * takes no more than so many seconds, and is otherwise skew.
   */
  public static ChainEngine ofChain(Settings settings, double seconds, Problem problem) {
    Pace.require(problem);
    if (settings.method() != Method.AUTO) {
      var engine = able(new ChainEngine(settings), problem);
      engine.requireRoom(problem);
      return engine;
    }
    var exact = new ChainEngine(settings.withMethod(Method.EXACT));
    if (can(exact, seconds, problem)) {
      return exact;
    }
    int size = QueueChain.groupSize(problem.centre().servers());
    var grouped = new ChainEngine(settings.groupedExact(size));
    return size > 1 && can(grouped, GROUPED_ALLOWANCE * seconds, problem)
        ? grouped
        : able(new ChainEngine(settings.withMethod(Method.SKEW)), problem);
  }

  static boolean can(Engine engine, double seconds, Problem problem) {
    return engine.obstacle(problem.centre()).isEmpty() && engine.isWithin(seconds, problem);
  }

  static <E extends Engine> E able(E engine, Problem problem) {
    Optional<String> obstacle = engine.obstacle(problem.centre());
    if (obstacle.isPresent()) {
      throw new InputException(obstacle.get());
    }
    return engine;
  }
}
