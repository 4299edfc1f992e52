package qtide.planning.internal.engine;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import qtide.planning.Method;
import qtide.planning.internal.day.Problem;
import qtide.planning.internal.figures.DayFigures;
import qtide.planning.internal.settings.Settings;
import qtide.planning.internal.trust.QueueCheck;
import qtide.ratefunctions.queue.Centre;

/**
 * A limit that says where it may be wrong. It is held against the exact method if that costs next
 * to nothing, and otherwise against a second closure. Where that settles nothing, the exact method
 * or a short simulation decides.
 *
 * @param settings those of the limit
 * @param mayBeExact false to act as if the exact method were out of reach
 */
public record CheckedLimit(Settings settings, boolean mayBeExact) implements Engine {
  /** An error beyond this share is warned of. */
  private static final double WARNED_ERROR = 0.10;

  // Seconds of work: for an exact run that nobody will notice, and for one that must decide.
  private static final double UNNOTICED_SECONDS = 0.02;
  private static final double REFEREE_SECONDS = 1;

  @Override
  public Optional<String> obstacle(Centre centre) {
    return new ChainEngine(settings).obstacle(centre);
  }

  @Override
  public DayFigures solve(Problem problem) {
    DayFigures limit = new ChainEngine(settings.reportingAs(0, 0.6)).solve(problem);
    Settings checking = settings.ignoringLongWaits().reportingAs(0.6, 0.8);
    DayFigures referee = exact(checking, problem, UNNOTICED_SECONDS);
    DayFigures rival = referee == null ? Evidence.rival(checking, problem, limit.method()) : null;
    var check = new QueueCheck(limit, rival, WARNED_ERROR);
    // A better closure that differs is proof enough, but a worse one is not.
    if (referee == null
        && !check.closuresAgree()
        && (limit.method() == Method.SKEW || check.doubts(null).isEmpty())) {
      referee = referee(settings.ignoringLongWaits().reportingAs(0.8, 1), problem);
    }
    check.warn(referee, settings.axis());
    settings.report(1);
    return limit;
  }

  private @Nullable DayFigures referee(Settings checking, Problem problem) {
    DayFigures exact = exact(checking, problem, REFEREE_SECONDS);
    return exact != null
        ? exact
        : Evidence.simulated(
            checking, problem, Evidence.replications(checking, problem, REFEREE_SECONDS));
  }

  private @Nullable DayFigures exact(Settings checking, Problem problem, double seconds) {
    return mayBeExact ? Evidence.exact(checking, problem, seconds) : null;
  }
}
