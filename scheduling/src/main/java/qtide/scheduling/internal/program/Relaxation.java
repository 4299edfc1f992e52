package qtide.scheduling.internal.program;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.ojalgo.optimisation.Optimisation;
import org.ojalgo.optimisation.linear.LinearSolver;
import org.ojalgo.structure.Mutate2D;

/**
 * A program whose variables need not be whole, solved again and again as their bounds change. This
 * is the only class that calls ojAlgo. Not thread-safe.
 */
public final class Relaxation {
  private static final double TOLERANCE = 1e-6;

  /** A simplex run that takes this many steps for each rule is going round in circles. */
  private static final int MOST_STEPS_PER_RULE = 50;

  /** More people than any centre has. It stands in for a missing bound in a proof. */
  private static final double VAST = 1e7;

  private final Program program;
  private final double[] least;
  private final double[] most;
  private @Nullable LinearSolver solver;

  public Relaxation(Program program) {
    this.program = program;
    least = program.variables().stream().mapToDouble(Program.Variable::least).toArray();
    most = program.variables().stream().mapToDouble(Program.Variable::most).toArray();
  }

  double least(int variable) {
    return least[variable];
  }

  double most(int variable) {
    return most[variable];
  }

  void bound(int variable, double low, double high) {
    if (low != least[variable] || high != most[variable]) {
      least[variable] = low;
      most[variable] = high;
      // The library promises only to tighten a range. RelaxationTest holds it to easing one too.
      if (solver != null && !solver.updateRange(variable, low, high)) {
        solver = null;
      }
    }
  }

  /** The cheapest values. An answer that breaks a rule is sought once more, from scratch. */
  public Optional<double[]> solve() {
    for (int attempt = solver == null ? 1 : 0; attempt < 2; attempt++) {
      solver = solver == null || attempt > 0 ? build() : solver;
      Optimisation.Result result = solver.solve();
      if (result.getState() == Optimisation.State.FEASIBLE) {
        // A bound was eased, which a warm start cannot make use of. The second call goes on.
        result = solver.solve();
      }
      if (result.getState() == Optimisation.State.INFEASIBLE) {
        // From this state the solver takes new bounds without moving its variables to them.
        solver = null;
        return Optional.empty();
      }
      double[] values = new double[least.length];
      Arrays.setAll(values, result::doubleValue);
      if (result.getState().isOptimal()
          && isInBounds(values)
          && program.allows(values, TOLERANCE)) {
        return Optional.of(values);
      }
    }
    return Optional.empty();
  }

  private boolean isInBounds(double[] values) {
    for (int i = 0; i < values.length; i++) {
      if (values[i] < least[i] - TOLERANCE || values[i] > most[i] + TOLERANCE) {
        return false;
      }
    }
    return true;
  }

  /**
   * A cost that no solution is under. It is worked out here from the solver's multipliers, and any
   * multipliers give a true bound, so it does not rest on the solver being right.
   */
  public double provenCost() {
    if (solve().isEmpty() || solver == null) {
      return Double.NEGATIVE_INFINITY;
    }
    Sum relaxed = new Sum().plus(1, program.cost());
    int row = 0;
    for (Sum rule : program.nonNegatives()) {
      relaxed.plus(-Math.max(0, solver.getDualMultiplier(row++)), rule);
    }
    for (Sum rule : program.zeros()) {
      relaxed.plus(-solver.getDualMultiplier(row++), rule);
    }
    double bound = relaxed.constant();
    for (var term : relaxed.weights().entrySet()) {
      double price = term.getValue();
      bound += price * (price > 0 ? least[term.getKey()] : Math.min(VAST, most[term.getKey()]));
    }
    // Rounding must not lift a bound that is tight above the cost that attains it.
    return bound - 1e-9 * Math.abs(bound);
  }

  /**
   * After {@link #solve}, what a unit more of slack in a rule would save. The inequalities come
   * first, in the order in which they were required.
   */
  public double multiplier(int rule) {
    return Objects.requireNonNull(solver).getDualMultiplier(rule);
  }

  private LinearSolver build() {
    double[] prices = new double[least.length];
    program.cost().weights().forEach((variable, price) -> prices[variable] = price);
    LinearSolver.Builder builder = LinearSolver.newBuilder(prices).lower(least).upper(most);
    if (!program.nonNegatives().isEmpty()) {
      fill(builder.inequalities(constants(program.nonNegatives())), program.nonNegatives());
    }
    if (!program.zeros().isEmpty()) {
      fill(builder.equalities(constants(program.zeros())), program.zeros());
    }
    var options = new Optimisation.Options();
    options.linear().dual();
    options.sparse = false;
    options.iterations_abort =
        MOST_STEPS_PER_RULE * (1 + program.zeros().size() + program.nonNegatives().size());
    // Only the count of steps may end a run, so that a slow machine finds the same schedule.
    options.time_abort = Long.MAX_VALUE;
    options.time_suffice = Long.MAX_VALUE;
    return builder.build(options);
  }

  private static double[] constants(List<Sum> rules) {
    return rules.stream().mapToDouble(Sum::constant).toArray();
  }

  /** The library's rules read Ax &lt;= b. */
  private static void fill(Mutate2D matrix, List<Sum> rules) {
    for (int row = 0; row < rules.size(); row++) {
      for (var term : rules.get(row).weights().entrySet()) {
        matrix.set(row, (int) term.getKey(), -term.getValue());
      }
    }
  }
}
