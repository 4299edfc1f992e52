package qtide.planning.internal.chains;

import java.util.BitSet;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import qtide.planning.Method;
import qtide.planning.internal.figures.Remarks;
import qtide.planning.internal.settings.Settings;
import qtide.planning.internal.trust.Ladder;
import qtide.planning.internal.trust.Series;
import qtide.planning.internal.trust.Solutions;
import qtide.profiles.Grid;
import qtide.profiles.InputException;
import qtide.ratefunctions.Moments;
import qtide.ratefunctions.Trajectory;

/** The ways to solve any chain. */
public record ChainMethods(ChainRuns runs) implements Solutions<Solution> {
  /** Beyond this many states the third moments take more than about a second. */
  private static final int MAX_SKEW_STATES = 30;

  /** Solves the chain, and checks the result if it is a limit's. */
  public Solution solve(Method method) {
    return Solvers.isClosure(method)
        ? new Ladder<>(this, runs.settings().withMethod(method), true).checked()
        : solveUnchecked(method);
  }

  /** For a caller that will hold a limit against the truth itself. */
  public Solution solveUnchecked(Method method) {
    Settings settings = runs.settings().withMethod(method);
    if (method == Method.AUTO) {
      return new Ladder<>(this, settings, true).auto();
    }
    if (method == Method.EXACT) {
      runs.requireExact();
    }
    Solution solution = solve(settings);
    solution.remarks().warnStrained(method, strained(solution), grid(), settings.axis());
    return solution;
  }

  @Override
  public Solution solve(Settings settings) {
    Method method = settings.method();
    return switch (method) {
      case FLUID ->
          throw new InputException(
              "the method fluid is for queues; a chain's fluid limit is the mean of standard");
      case DGA, TGA ->
          throw new InputException(
              "the method "
                  + method.label()
                  + " is for queues; a chain's Gaussian limit is standard");
      case SIMULATE -> simulated(settings);
      case EXACT -> exact(runs.follow(settings).trajectory());
      default -> runs.follow(settings);
    };
  }

  @Override
  public @Nullable Solution exact(Settings settings, double seconds) {
    return runs.exactIsWithin(seconds) ? solve(settings.withMethod(Method.EXACT)) : null;
  }

  private Solution exact(Trajectory path) {
    var remarks = new Remarks();
    remarks.noteLostMass(path.atEndOf(grid().size() - 1).lostMass());
    for (String output : runs.chain().outputs()) {
      BitSet cut = where(path, at -> at.outputsInCutTail().contains(output));
      if (!cut.isEmpty()) {
        remarks.warn(
            "the output "
                + output
                + " depends on a far tail that exact cuts off, so its variance, and perhaps its"
                + " mean, is too small in "
                + Remarks.spans(cut, grid(), runs.settings().axis())
                + "; cap it with min");
      }
    }
    return new Solution(Method.EXACT, path, remarks, false);
  }

  private Solution simulated(Settings settings) {
    var remarks = new Remarks();
    int paths = runs.simulateAs(settings);
    Trajectory path = runs.simulate(paths);
    remarks.note(settings.withReplications(paths).describeSimulation());
    if (runs.warmUpIsRough()) {
      remarks.warn(
          "the warm-up is as long as a limit takes to settle, and the chain may need longer");
    }
    return new Solution(Method.SIMULATE, path, remarks, false);
  }

  @Override
  public List<Method> closures() {
    return runs.chain().states().size() <= MAX_SKEW_STATES
        ? List.of(Method.SKEW, Method.ADJUSTED, Method.STANDARD)
        : List.of(Method.ADJUSTED, Method.STANDARD);
  }

  @Override
  public Grid grid() {
    return runs.grid();
  }

  @Override
  public int replicationsWithin(Settings settings, double seconds) {
    return runs.pathsWithin(seconds);
  }

  @Override
  public Method method(Solution solution) {
    return solution.method();
  }

  @Override
  public Remarks remarks(Solution solution) {
    return solution.remarks();
  }

  @Override
  public List<Series> series(Solution solution, Solution beside) {
    return ChainSeries.of(runs.chain(), solution.trajectory());
  }

  @Override
  public BitSet strained(Solution solution) {
    return where(solution.trajectory(), Moments::isStrained);
  }

  private static BitSet where(Trajectory path, Predicate<Moments> holds) {
    var intervals = new BitSet();
    for (int i = 0; i < path.grid().size(); i++) {
      intervals.set(i, holds.test(path.atEndOf(i)));
    }
    return intervals;
  }

  @Override
  public boolean isExact(Solution solution) {
    return solution.isExact();
  }
}
