package qtide.planning.internal.chains;

import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import qtide.planning.Method;
import qtide.planning.internal.chains.TrustCheck.Doubt;
import qtide.planning.internal.figures.Remarks;
import qtide.profiles.ComputationException;
import qtide.profiles.InputException;

/**
 * The method {@code auto} for a chain. It takes the first of these that works: the exact method if
 * that is quick, a limit that agrees with a second closure, the exact method if that is affordable,
 * a limit that a simulation bears out, and that simulation. Each try has a budget of work.
 */
public final class ChainAuto {
  /** The error that {@code auto} aims to stay under. */
  private static final double ALLOWED_ERROR = 0.05;

  /** The standard error that a simulation aims at, as a share of each figure. */
  private static final double WANTED_NOISE = ALLOWED_ERROR / 4;

  // Seconds of work: for each limit that is tried, and for what replaces one that is in doubt.
  private static final double LIMIT_SECONDS = 2;
  private static final double FALLBACK_SECONDS = 8;

  /** Fewer paths than this leave a variance with an error over 6%, so they replace no limit. */
  private static final int FEW_PATHS = 500;

  private final ChainRuns runs;
  private final ChainMethods methods;
  private final Set<String> reasons = new LinkedHashSet<>();
  private boolean mayBeExact;
  private @Nullable RuntimeException limitFailure;

  /**
   * A choice of method.
   *
   * @param mayBeExact false to act as if the exact method were out of reach
   */
  public ChainAuto(ChainRuns runs, boolean mayBeExact) {
    this.runs = runs;
    this.mayBeExact = mayBeExact;
    methods = new ChainMethods(runs);
  }

  public Solution solve() {
    Solution solution = choose();
    for (String reason : reasons) {
      solution.remarks().note("auto took " + solution.method().label() + ", because " + reason);
    }
    return solution;
  }

  private Solution choose() {
    Solution exact = exactWithin(Affordability.AUTO_SECONDS);
    if (exact != null) {
      return exact;
    }
    for (Method method : methods.closures()) {
      Solution limit = tryLimit(method);
      if (limit != null) {
        return verified(limit);
      }
      exact = exactWithin(FALLBACK_SECONDS);
      if (exact != null) {
        return exact;
      }
    }
    int affordable = runs.pathsWithin(FALLBACK_SECONDS);
    if (affordable == 0 && limitFailure != null) {
      throw limitFailure;
    }
    return simulated(affordable);
  }

  /** The limit if it passes its check, and otherwise the best that can replace it. */
  private Solution verified(Solution limit) {
    // The standard limit is taken only where the other closures have failed.
    List<Series> rival = limit.method() == Method.STANDARD ? null : methods.rival(limit.method());
    var check = new TrustCheck(methods.figures(limit.trajectory()), rival, ALLOWED_ERROR);
    if (check.closuresAgree() && !methods.isStrained(limit.trajectory())) {
      return limit;
    }
    Solution exact = exactWithin(FALLBACK_SECONDS);
    if (exact != null) {
      return exact;
    }
    int affordable = runs.pathsWithin(FALLBACK_SECONDS);
    int paths = Math.min(affordable, ChainMethods.MAX_PATHS);
    List<Series> simulated = paths == 0 ? null : methods.figures(runs.simulate(paths));
    List<Doubt> doubts = check.doubts(simulated);
    if (!doubts.isEmpty() && paths >= FEW_PATHS) {
      reasons.add(limit.method().label() + " failed its check for " + doubts.get(0).figure());
      return simulated(affordable);
    }
    methods.warnOfDoubts(limit, doubts);
    if (paths < FEW_PATHS) {
      methods.warnUnsimulated(limit, rival != null);
    }
    return limit;
  }

  /** A fault that the exact method finds is the chain's own, so it ends the search. */
  private @Nullable Solution exactWithin(double seconds) {
    if (!mayBeExact || !runs.exactIsWithin(seconds)) {
      mayBeExact &= seconds < FALLBACK_SECONDS;
      return null;
    }
    try {
      // The estimate cannot see a heavy tail, so the run may take longer than it says.
      return methods.exact(FALLBACK_SECONDS + seconds);
    } catch (ComputationException e) {
      mayBeExact = false;
      reasons.add(String.valueOf(e.getMessage()));
      return null;
    }
  }

  private @Nullable Solution tryLimit(Method method) {
    // A chain with too many states for skew needs longer for its other limits too.
    double seconds = methods.closures().contains(Method.SKEW) ? LIMIT_SECONDS : FALLBACK_SECONDS;
    try {
      return new Solution(method, methods.limit(method, seconds), new Remarks());
    } catch (InputException | ComputationException e) {
      if (limitFailure == null) {
        limitFailure = e;
        reasons.add(String.valueOf(e.getMessage()));
      }
      return null;
    }
  }

  /** A simulation that is as long as its noise needs, with a warning if the budget is too short. */
  private Solution simulated(int affordable) {
    int paths = Math.min(affordable, ChainMethods.MAX_PATHS);
    double noise = 0;
    for (Series figure : methods.figures(runs.simulate(paths))) {
      for (int i = 0; i < figure.values().length; i++) {
        noise = figure.noise(i) > noise ? figure.noise(i) : noise;
      }
    }
    double needed = Math.min(affordable, paths * Math.pow(noise / WANTED_NOISE, 2));
    Solution solution = methods.simulated(needed > 1.5 * paths ? (int) needed : paths);
    var noisy = new BitSet();
    String noisiest = "";
    double most = 0;
    for (Series figure : methods.figures(solution.trajectory())) {
      for (int i = 0; i < figure.values().length; i++) {
        if (2 * figure.noise(i) > ALLOWED_ERROR) {
          noisy.set(i);
          noisiest = figure.noise(i) > most ? figure.name() : noisiest;
          most = Math.max(most, figure.noise(i));
        }
      }
    }
    if (!noisy.isEmpty()) {
      solution
          .remarks()
          .warn(
              "the simulation is rough in "
                  + methods.spans(noisy)
                  + ": "
                  + noisiest
                  + " has a standard error of up to "
                  + Math.round(100 * most)
                  + "%; use the method simulate with more replications");
    }
    return solution;
  }
}
