package qtide.planning.internal.chains;

import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import qtide.exact.Exact;
import qtide.limits.Limit;
import qtide.planning.Method;
import qtide.planning.internal.chains.TrustCheck.Doubt;
import qtide.planning.internal.figures.Remarks;
import qtide.profiles.ComputationException;
import qtide.profiles.InputException;
import qtide.ratefunctions.Moments;
import qtide.ratefunctions.Trajectory;

/** Solves a chain by a named method, and says how far to trust the result. */
public final class ChainMethods {
  /** An error of a limit beyond this share is warned of. */
  private static final double WARNED_ERROR = 0.10;

  /** Beyond this many states the third moments take more than about a second. */
  private static final int MAX_SKEW_STATES = 30;

  /** The seconds of work for each of a check's two parts: a second closure, and a simulation. */
  private static final double CHECK_SECONDS = 1;

  private static final double CHECK_TOLERANCE = 1e-5;

  /** These many paths give the variance of a Gaussian to 0.8%. */
  static final int MAX_PATHS = 30_000;

  private static final int FIGURES_NAMED = 3;

  private final ChainRuns runs;

  public ChainMethods(ChainRuns runs) {
    this.runs = runs;
  }

  /** Solves the chain, and checks the result if it is a limit's. */
  public Solution solve(Method method) {
    return switch (method) {
      case STANDARD, ADJUSTED, SKEW -> checked(method, limit(method, Limit.DEFAULT_BUDGET));
      default -> solveUnchecked(method);
    };
  }

  /** For a caller that will hold a limit against the truth itself. */
  public Solution solveUnchecked(Method method) {
    return switch (method) {
      case FLUID ->
          throw new InputException(
              "the method fluid is for queues; a chain's fluid limit is the mean of standard");
      case DGA, TGA ->
          throw new InputException(
              "the method "
                  + method.label()
                  + " is for queues; a chain's Gaussian limit is standard");
      case AUTO -> new ChainAuto(runs, true).solve();
      case EXACT -> {
        runs.requireExact();
        yield exact(Exact.DEFAULT_BUDGET);
      }
      case SIMULATE -> simulated(runs.settings().replications());
      case STANDARD, ADJUSTED, SKEW -> {
        var solution = new Solution(method, limit(method, Limit.DEFAULT_BUDGET), new Remarks());
        warnStrained(solution);
        yield solution;
      }
    };
  }

  Trajectory limit(Method method, double seconds) {
    return runs.follow(method, runs.settings().tolerance(), seconds);
  }

  Solution exact(double seconds) {
    Trajectory path = runs.follow(Exact.withBudget(seconds));
    var remarks = new Remarks();
    remarks.noteLostMass(path.atEndOf(runs.grid().size() - 1).lostMass());
    for (String output : runs.chain().outputs()) {
      BitSet cut = where(path, at -> at.outputsInCutTail().contains(output));
      if (!cut.isEmpty()) {
        remarks.warn(
            "the output "
                + output
                + " depends on a far tail that exact cuts off, so its variance, and"
                + " perhaps its mean, is too small in "
                + spans(cut)
                + "; cap it with min");
      }
    }
    return new Solution(Method.EXACT, path, remarks);
  }

  Solution simulated(int paths) {
    var remarks = new Remarks();
    Trajectory path = runs.simulate(paths);
    remarks.note(runs.settings().withReplications(paths).describeSimulation());
    if (runs.warmUpIsRough()) {
      remarks.warn(
          "the warm-up is as long as a limit takes to settle, and the chain may need longer");
    }
    return new Solution(Method.SIMULATE, path, remarks);
  }

  /** The closures that the chain's size allows, the most accurate first. */
  List<Method> closures() {
    return runs.chain().states().size() <= MAX_SKEW_STATES
        ? List.of(Method.SKEW, Method.ADJUSTED, Method.STANDARD)
        : List.of(Method.ADJUSTED, Method.STANDARD);
  }

  /** The figures by the best other closure, or null if that fails or is too slow. */
  @Nullable List<Series> rival(Method method) {
    Method other = closures().get(closures().get(0) == method ? 1 : 0);
    try {
      return figures(runs.follow(other, CHECK_TOLERANCE, CHECK_SECONDS));
    } catch (InputException | ComputationException e) {
      return null;
    }
  }

  List<Series> figures(Trajectory path) {
    return Series.of(runs.chain(), path);
  }

  boolean isStrained(Trajectory path) {
    return !where(path, Moments::isStrained).isEmpty();
  }

  private Solution checked(Method method, Trajectory path) {
    var solution = new Solution(method, path, new Remarks());
    List<Series> rival = rival(method);
    var check = new TrustCheck(figures(path), rival, WARNED_ERROR);
    if (check.closuresAgree() && !isStrained(path)) {
      return solution;
    }
    List<Series> simulated = null;
    try {
      int paths = Math.min(MAX_PATHS, runs.pathsWithin(CHECK_SECONDS));
      simulated = paths == 0 ? null : figures(runs.simulate(paths));
    } catch (InputException | ComputationException e) {
      solution.remarks().warn("a simulation to check this limit stopped: " + e.getMessage());
    }
    warnOfDoubts(solution, check.doubts(simulated));
    if (simulated == null) {
      warnUnsimulated(solution, rival != null);
    }
    return solution;
  }

  /** Says what a simulation would otherwise have settled. */
  void warnUnsimulated(Solution solution, boolean hasRival) {
    warnStrained(solution);
    if (!hasRival) {
      solution
          .remarks()
          .warn(
              solution.method().label()
                  + " could not be checked, because no other closure or simulation ran within its"
                  + " budget");
    }
  }

  void warnOfDoubts(Solution solution, List<Doubt> doubts) {
    String method = solution.method().label();
    for (Doubt doubt : doubts.subList(0, Math.min(FIGURES_NAMED, doubts.size()))) {
      String size =
          doubt.distance() < 10
              ? "up to " + Math.round(100 * doubt.distance()) + "%"
              : "a factor of over 10";
      solution
          .remarks()
          .warn(
              method
                  + " may be wrong for "
                  + doubt.figure()
                  + " in "
                  + spans(doubt.intervals())
                  + ": it differs from "
                  + (doubt.simulated() ? "a short simulation" : "another closure")
                  + " by "
                  + size
                  + "; use the method exact or simulate");
    }
    if (doubts.size() > FIGURES_NAMED) {
      var names = new LinkedHashSet<String>();
      var intervals = new BitSet();
      for (Doubt doubt : doubts.subList(FIGURES_NAMED, doubts.size())) {
        names.add(names.size() < 4 * FIGURES_NAMED ? doubt.figure() : "and more");
        intervals.or(doubt.intervals());
      }
      solution
          .remarks()
          .warn(
              method
                  + " may also be wrong for "
                  + String.join(", ", names)
                  + " in "
                  + spans(intervals));
    }
  }

  private void warnStrained(Solution solution) {
    BitSet strained = where(solution.trajectory(), Moments::isStrained);
    solution
        .remarks()
        .warnStrained(solution.method(), strained, runs.grid(), runs.settings().axis());
  }

  String spans(BitSet intervals) {
    return Remarks.spans(intervals, runs.grid(), runs.settings().axis());
  }

  private static BitSet where(Trajectory path, Predicate<Moments> holds) {
    var intervals = new BitSet();
    for (int i = 0; i < path.grid().size(); i++) {
      intervals.set(i, holds.test(path.atEndOf(i)));
    }
    return intervals;
  }
}
