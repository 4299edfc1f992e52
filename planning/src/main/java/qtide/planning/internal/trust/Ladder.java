package qtide.planning.internal.trust;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import qtide.planning.Method;
import qtide.planning.internal.figures.Remarks;
import qtide.planning.internal.settings.Settings;
import qtide.planning.internal.trust.TrustCheck.Doubt;
import qtide.profiles.ComputationException;
import qtide.profiles.InputException;

/**
 * Chooses the method for {@code auto}, and checks a limit, for queues and chains alike. Budgets are
 * in seconds of work, which is counted and not timed, so a run repeats exactly. Not thread-safe.
 *
 * @param <T> a solution
 */
public final class Ladder<T> {
  /** The seconds up to which {@code auto} is exact without trying a limit. */
  public static final double QUICK_SECONDS = 1;

  /** The seconds for what replaces a limit that is in doubt. */
  public static final double FALLBACK_SECONDS = 8;

  /** These many replications give the variance of a Gaussian to 0.8%. */
  public static final int MANY_REPLICATIONS = 30_000;

  // The error that auto aims to stay under, and that beyond which a chosen limit is warned of.
  private static final double ALLOWED_ERROR = 0.05;
  private static final double WARNED_ERROR = 0.10;

  // Seconds: for a limit, a second closure, an exact run that nobody notices, and one that decides.
  private static final double LIMIT_SECONDS = 4;
  private static final double RIVAL_SECONDS = 2;
  private static final double UNNOTICED_SECONDS = 0.02;
  private static final double REFEREE_SECONDS = 1;

  // A long profile is worth a longer wait for the exact method, up to a point.
  private static final double SECONDS_PER_INTERVAL = 0.002;
  private static final double MOST_SECONDS = 60;

  /** The estimate cannot see a heavy tail, so an exact run may take this many times as long. */
  private static final double OVERRUN = 4;

  /** Fewer replications leave a variance with an error over 6%, so they replace no limit. */
  private static final int FEW_REPLICATIONS = 500;

  /** Fewer replications cannot tell their own error. */
  private static final int LEAST_REPLICATIONS = 20;

  private final Solutions<T> problem;
  private final Settings settings;
  private final Set<String> reasons = new LinkedHashSet<>();
  private boolean mayBeExact;

  /** With {@code mayBeExact} false, it acts as if the exact method were out of reach. */
  public Ladder(Solutions<T> problem, Settings settings, boolean mayBeExact) {
    this.problem = problem;
    this.settings = settings;
    this.mayBeExact = mayBeExact;
  }

  /**
   * The first of these that works: the exact method if that is quick, a closure that a second one
   * agrees with, the exact method if that is affordable, the marginal closure or else the first one
   * unless a simulation refutes it, and that simulation.
   */
  public T auto() {
    T solution = climb();
    for (String reason : reasons) {
      problem
          .remarks(solution)
          .note("auto took " + problem.method(solution).label() + ", because " + reason);
    }
    settings.report(1);
    return solution;
  }

  private T climb() {
    T exact = exact(settings, QUICK_SECONDS);
    if (exact != null) {
      return exact;
    }
    RuntimeException failure = null;
    // A chain with too many states for skew needs longer for its other closures too.
    double seconds = problem.closures().contains(Method.SKEW) ? LIMIT_SECONDS : FALLBACK_SECONDS;
    var closures = new ArrayList<>(problem.closures());
    if (!closures.contains(Method.MARGINAL)) {
      closures.add(1, Method.MARGINAL);
    }
    for (Method closure : closures) {
      T limit;
      try {
        limit =
            problem.solve(settings.withMethod(closure).withBudget(seconds).reportingAs(0, 0.15));
      } catch (InputException | ComputationException e) {
        if (failure == null) {
          failure = e;
          reasons.add(String.valueOf(e.getMessage()));
        }
        exact = affordableExact();
        if (exact != null) {
          return exact;
        }
        continue;
      }
      return verified(limit);
    }
    int affordable = replications(FALLBACK_SECONDS);
    if (affordable == 0) {
      throw Objects.requireNonNull(failure);
    }
    return refined(simulate(rest(), affordable), affordable);
  }

  /** The limit if it passes its check, and otherwise the best that can replace it. */
  private T verified(T first) {
    // The standard limit is taken only where the other closures have failed.
    T rival =
        problem.method(first) == Method.STANDARD || problem.isExact(first)
            ? null
            : rival(settings.reportingAs(0.15, 0.2), first);
    if (isConfirmed(first, check(first, rival, ALLOWED_ERROR))) {
      return first;
    }
    T exact = affordableExact();
    if (exact != null) {
      return exact;
    }
    // Counts on which the Gaussian closures differ are small, and so their whole laws are cheap.
    T marginal =
        problem.method(first) != problem.closures().get(0)
                || problem.method(first) == Method.MARGINAL
            ? null
            : tried(
                () ->
                    problem.solve(rest().withMethod(Method.MARGINAL).withBudget(FALLBACK_SECONDS)));
    return marginal == null ? simulated(first, rival) : simulated(marginal, first);
  }

  /** A limit that is in doubt, unless a simulation refutes it. */
  private T simulated(T limit, @Nullable T rival) {
    TrustCheck check = check(limit, rival, ALLOWED_ERROR);
    // Two closures can share an error, such as that from a slow source of bursts.
    if (problem.isExact(limit)) {
      return limit;
    }
    int affordable = replications(FALLBACK_SECONDS);
    T simulated = affordable == 0 ? null : simulate(rest(), affordable);
    List<Doubt> doubts = check.doubts(series(simulated, limit));
    if (simulated != null
        && affordable >= FEW_REPLICATIONS
        && !doubts.isEmpty()
        && doubts.get(0).simulated()) {
      reasons.add(
          problem.method(limit).label() + " failed its check for " + doubts.get(0).figure());
      return refined(simulated, affordable);
    }
    warn(limit, doubts, rival, affordable >= FEW_REPLICATIONS, simulated);
    return limit;
  }

  /**
   * The settings' closure, which says where it may be wrong. It is held against the exact method if
   * that costs next to nothing, and otherwise against a second closure. Where that settles nothing,
   * the exact method or a short simulation decides.
   */
  public T checked() {
    T limit = problem.solve(settings.reportingAs(0, 0.6));
    if (problem.isExact(limit)) {
      return limit;
    }
    Settings checking = settings.ignoringLongWaits().reportingAs(0.6, 0.8);
    T referee = tried(() -> exact(checking, UNNOTICED_SECONDS));
    T rival = referee == null ? rival(checking, limit) : null;
    TrustCheck check = check(limit, rival, WARNED_ERROR);
    // A better closure that differs is proof enough, but a worse one is not.
    if (referee == null
        && !isConfirmed(limit, check)
        && (problem.method(limit) == problem.closures().get(0)
            || problem.method(limit) == Method.MARGINAL
            || check.doubts(null).isEmpty())) {
      Settings deciding = settings.ignoringLongWaits().reportingAs(0.8, 1);
      referee = tried(() -> exact(deciding, REFEREE_SECONDS));
      int affordable = referee == null ? replications(REFEREE_SECONDS) : 0;
      try {
        referee = affordable == 0 ? referee : simulate(deciding, affordable);
      } catch (InputException | ComputationException e) {
        problem.remarks(limit).warn("a simulation to check this limit stopped: " + e.getMessage());
      }
    }
    warn(limit, check.doubts(series(referee, limit)), rival, referee != null, referee);
    settings.report(1);
    return limit;
  }

  private TrustCheck check(T limit, @Nullable T rival, double allowed) {
    return new TrustCheck(problem.series(limit, limit), series(rival, limit), allowed);
  }

  private boolean isConfirmed(T limit, TrustCheck check) {
    return problem.isExact(limit) || (check.closuresAgree() && problem.strained(limit).isEmpty());
  }

  private void warn(
      T limit, List<Doubt> doubts, @Nullable T rival, boolean isSettled, @Nullable T referee) {
    Remarks remarks = problem.remarks(limit);
    Method method = problem.method(limit);
    if (rival == null && referee == null) {
      remarks.warn(
          method.label() + " could not be checked, because no other method ran within its budget");
    }
    new Doubts(problem.grid(), settings.axis(), remarks)
        .warnOfErrors(
            method,
            doubts,
            doubt -> problem.method(Objects.requireNonNull(doubt.simulated() ? referee : rival)));
    if (!isSettled) {
      remarks.warnStrained(method, problem.strained(limit), problem.grid(), settings.axis());
    }
  }

  /** The best closure other than the one that a limit came from, or null if that fails. */
  private @Nullable T rival(Settings reporting, T limit) {
    Method own = problem.method(limit);
    Method other = problem.closures().get(problem.closures().get(0) == own ? 1 : 0);
    T rival =
        tried(
            () ->
                problem.solve(
                    reporting.checkingBy(other).ignoringLongWaits().withBudget(RIVAL_SECONDS)));
    return rival == null || problem.method(rival) == own ? null : rival;
  }

  /** Bad input that the exact method finds is the chain's own fault, so it ends the search. */
  private @Nullable T exact(Settings reporting, double seconds) {
    try {
      return mayBeExact
          ? problem.exact(reporting.withBudget(OVERRUN * Math.max(2, seconds)), seconds)
          : null;
    } catch (ComputationException e) {
      mayBeExact = false;
      reasons.add(String.valueOf(e.getMessage()));
      return null;
    }
  }

  private @Nullable T affordableExact() {
    T exact =
        exact(
            rest(),
            Math.min(
                MOST_SECONDS, FALLBACK_SECONDS + SECONDS_PER_INTERVAL * problem.grid().size()));
    mayBeExact = false;
    return exact;
  }

  private int replications(double seconds) {
    Integer count = tried(() -> problem.replicationsWithin(settings, seconds));
    return count == null || count < LEAST_REPLICATIONS ? 0 : count;
  }

  private T simulate(Settings reporting, int affordable) {
    return problem.solve(
        reporting
            .withMethod(Method.SIMULATE)
            .withReplications(Math.min(affordable, MANY_REPLICATIONS)));
  }

  /** A simulation that is as long as its noise needs, with a warning if the budget is too short. */
  private T refined(T first, int affordable) {
    int made = Math.min(affordable, MANY_REPLICATIONS);
    double noise = 0;
    for (Series figure : problem.series(first, first)) {
      for (int i = 0; i < figure.values().length; i++) {
        noise = figure.noise(i) > noise ? figure.noise(i) : noise;
      }
    }
    double needed = Math.min(affordable, made * Math.pow(4 * noise / ALLOWED_ERROR, 2));
    T last =
        needed > 1.5 * made
            ? problem.solve(rest().withMethod(Method.SIMULATE).withReplications((int) needed))
            : first;
    new Doubts(problem.grid(), settings.axis(), problem.remarks(last))
        .warnOfNoise(problem.series(last, last), ALLOWED_ERROR);
    return last;
  }

  private @Nullable List<Series> series(@Nullable T evidence, T limit) {
    return evidence == null ? null : problem.series(evidence, limit);
  }

  private Settings rest() {
    return settings.reportingAs(0.2, 1);
  }

  private static <R> @Nullable R tried(Supplier<@Nullable R> work) {
    try {
      return work.get();
    } catch (InputException | ComputationException e) {
      return null;
    }
  }
}
