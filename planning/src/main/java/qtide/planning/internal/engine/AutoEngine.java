package qtide.planning.internal.engine;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import qtide.planning.Method;
import qtide.planning.internal.chains.Affordability;
import qtide.planning.internal.chains.TrustCheck.Doubt;
import qtide.planning.internal.day.Problem;
import qtide.planning.internal.figures.DayFigures;
import qtide.planning.internal.settings.Settings;
import qtide.planning.internal.trust.QueueCheck;
import qtide.profiles.ComputationException;
import qtide.profiles.InputException;
import qtide.ratefunctions.queue.Centre;

/**
 * The method {@code auto} for a queue, in the order that it has for a chain: the exact method if
 * that is quick, {@code skew} if a second closure agrees, the exact method if that is affordable,
 * {@code skew} unless a simulation refutes it, and that simulation.
 *
 * @param settings any method's
 * @param mayBeExact false to act as if the exact method were out of reach
 */
public record AutoEngine(Settings settings, boolean mayBeExact) implements Engine {
  /** The error that {@code auto} aims to stay under. */
  private static final double ALLOWED_ERROR = 0.05;

  // Seconds of work: for each day of the limit, and for what replaces one that is in doubt.
  private static final double LIMIT_SECONDS = 4;
  private static final double FALLBACK_SECONDS = 8;

  /** A long profile is worth a longer wait for the exact method, up to a point. */
  private static final double SECONDS_PER_INTERVAL = 0.002;

  private static final double MOST_SECONDS = 60;

  /** Fewer than this leave a variance with an error over 6%, so they replace no limit. */
  private static final int FEW_REPLICATIONS = 500;

  @Override
  public Optional<String> obstacle(Centre centre) {
    return Optional.empty();
  }

  @Override
  public DayFigures solve(Problem problem) {
    DayFigures figures = choose(problem);
    settings.report(1);
    return figures;
  }

  private DayFigures choose(Problem problem) {
    double quick = Affordability.AUTO_SECONDS;
    DayFigures exact = exact(settings, problem, quick, Engines.GROUPED_ALLOWANCE * quick);
    if (exact != null) {
      return exact;
    }
    DayFigures limit;
    try {
      Settings skew = settings.withMethod(Method.SKEW).withBudget(LIMIT_SECONDS);
      limit = Engines.able(new ChainEngine(skew.reportingAs(0, 0.15)), problem).solve(problem);
    } catch (InputException | ComputationException e) {
      return instead(e, problem);
    }
    DayFigures rival = Evidence.rival(settings.reportingAs(0.15, 0.2), problem, limit.method());
    var check = new QueueCheck(limit, rival, ALLOWED_ERROR);
    return check.closuresAgree() ? limit : verified(limit, check, problem);
  }

  /** The limit if it passes its check, and otherwise the best that can replace it. */
  private DayFigures verified(DayFigures limit, QueueCheck check, Problem problem) {
    DayFigures exact = affordableExact(problem);
    if (exact != null) {
      return exact;
    }
    int replications = Evidence.replications(settings, problem, FALLBACK_SECONDS);
    DayFigures simulated = Evidence.simulated(rest(), problem, replications);
    List<Doubt> doubts = check.doubts(simulated);
    if (simulated != null
        && replications >= FEW_REPLICATIONS
        && !doubts.isEmpty()
        && doubts.get(0).simulated()) {
      return taken(
          simulated, limit.method().label() + " failed its check for " + doubts.get(0).figure());
    }
    check.warn(simulated, settings.axis());
    return limit;
  }

  /** What replaces a limit that could not be solved. If nothing can, its failure stands. */
  private DayFigures instead(RuntimeException failure, Problem problem) {
    DayFigures exact = affordableExact(problem);
    if (exact != null) {
      return exact;
    }
    DayFigures simulated =
        Evidence.simulated(
            rest(), problem, Evidence.replications(settings, problem, FALLBACK_SECONDS));
    if (simulated == null) {
      throw failure;
    }
    return taken(simulated, String.valueOf(failure.getMessage()));
  }

  private DayFigures taken(DayFigures simulated, String reason) {
    simulated.remarks().note("auto took simulate, because " + reason);
    QueueCheck.warnOfNoise(simulated, ALLOWED_ERROR, settings.axis());
    return simulated;
  }

  private @Nullable DayFigures affordableExact(Problem problem) {
    double seconds =
        Math.min(MOST_SECONDS, FALLBACK_SECONDS + SECONDS_PER_INTERVAL * problem.grid().size());
    return exact(rest(), problem, seconds, seconds);
  }

  private @Nullable DayFigures exact(
      Settings reporting, Problem problem, double seconds, double secondsIfGrouped) {
    DayFigures exact = mayBeExact ? Evidence.exact(reporting, problem, seconds) : null;
    return mayBeExact && exact == null
        ? Evidence.grouped(reporting, problem, secondsIfGrouped)
        : exact;
  }

  private Settings rest() {
    return settings.reportingAs(0.2, 1);
  }
}
