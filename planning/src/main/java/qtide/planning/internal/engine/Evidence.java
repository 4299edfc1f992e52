package qtide.planning.internal.engine;

import org.jspecify.annotations.Nullable;
import qtide.planning.Method;
import qtide.planning.internal.day.Problem;
import qtide.planning.internal.figures.DayFigures;
import qtide.planning.internal.settings.Settings;
import qtide.profiles.ComputationException;
import qtide.profiles.InputException;
import qtide.ratefunctions.queue.QueueChain;

/**
 * Other solutions of a problem, to hold a limit against or to replace it. Each is null if it does
 * not fit its budget of work, or fails.
 */
final class Evidence {
  /** The estimate cannot see a heavy tail, so an exact run may take this many times as long. */
  private static final double OVERRUN = 4;

  /** The seconds of work in which a second closure must solve each day. */
  private static final double RIVAL_SECONDS = 2;

  /** These many replications give the variance of a Gaussian to 0.8%. */
  private static final int MAX_REPLICATIONS = 30_000;

  /** Fewer replications than this cannot tell their own error. */
  private static final int LEAST_REPLICATIONS = 20;

  private Evidence() {}

  /** The best closure other than the one that a limit's figures came from. */
  static @Nullable DayFigures rival(Settings settings, Problem problem, Method limit) {
    Method other = limit == Method.SKEW ? Method.ADJUSTED : Method.SKEW;
    Settings quick = settings.checkingBy(other).ignoringLongWaits().withBudget(RIVAL_SECONDS);
    DayFigures figures = tried(new ChainEngine(quick), problem);
    return figures == null || figures.method() == limit ? null : figures;
  }

  static @Nullable DayFigures exact(Settings settings, Problem problem, double seconds) {
    return within(settings.withMethod(Method.EXACT), problem, seconds);
  }

  /** The exact method with long calls in groups, where the handle time has such calls. */
  static @Nullable DayFigures grouped(Settings settings, Problem problem, double seconds) {
    int size = QueueChain.groupSize(problem.centre().servers());
    return size > 1 ? within(settings.groupedExact(size), problem, seconds) : null;
  }

  private static @Nullable DayFigures within(Settings exactly, Problem problem, double seconds) {
    var engine = new ChainEngine(exactly.withBudget(OVERRUN * Math.max(1, seconds)));
    return Engines.can(engine, seconds, problem) ? tried(engine, problem) : null;
  }

  /** How many replications fit in a budget; zero if too few do. */
  static int replications(Settings settings, Problem problem, double seconds) {
    try {
      double count = seconds / new SimulatorEngine(settings).secondsEach(problem);
      return count < LEAST_REPLICATIONS ? 0 : (int) Math.min(MAX_REPLICATIONS, count);
    } catch (InputException | ComputationException e) {
      return 0;
    }
  }

  static @Nullable DayFigures simulated(Settings settings, Problem problem, int replications) {
    Settings simulating = settings.withMethod(Method.SIMULATE).withReplications(replications);
    return replications == 0 ? null : tried(new SimulatorEngine(simulating), problem);
  }

  private static @Nullable DayFigures tried(Engine engine, Problem problem) {
    try {
      return engine.obstacle(problem.centre()).isEmpty() ? engine.solve(problem) : null;
    } catch (InputException | ComputationException e) {
      return null;
    }
  }
}
