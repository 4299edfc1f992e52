package qtide.scheduling.internal.program;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * Branch and bound that dives. It rounds one variable at a time and solves the relaxation again,
 * until all are whole or the cost is too high, and then goes back to the most promising branch that
 * it passed. ojAlgo's own search runs on several threads and cannot be told what to round first.
 * Not thread-safe.
 */
public final class Branching {
  private static final double WHOLE = 1e-5;

  /** A gain in cost under this is not worth a branch. Costs are about 1 for a shift. */
  private static final double WORTHWHILE = 1e-4;

  private final Program program;
  private final List<Program.Variable> variables;
  private final Relaxation relaxation;
  private final SplittableRandom random;
  private final PriorityQueue<Branch> open =
      new PriorityQueue<>(Comparator.comparingDouble(Branch::floor));

  private double @Nullable [] best;
  private double bestCost = Double.POSITIVE_INFINITY;
  private int solves;

  /**
   * New bounds on one variable, on top of those of the parent.
   *
   * @param floor a cost that nothing in the branch is under
   */
  private record Branch(
      @Nullable Branch parent, int variable, double least, double most, double floor) {}

  private Branching(Program program, long seed) {
    this.program = program;
    variables = program.variables();
    relaxation = new Relaxation(program);
    random = new SplittableRandom(seed);
  }

  /**
   * The cheapest solution that is found, which is the present one unless that is beaten.
   *
   * @param budget how many relaxations may be solved once there is a solution
   * @param seed decides between variables that are equally worth rounding
   */
  public static Optional<double[]> solve(Program program, int budget, long seed) {
    var search = new Branching(program, seed);
    search.dive(search.present());
    search.open.clear();
    search.dive(null);
    while (!search.open.isEmpty() && search.solves < (search.best == null ? 10L : 1L) * budget) {
      Branch next = search.open.remove();
      if (next.floor < search.bestCost - WORTHWHILE) {
        search.dive(next);
      }
    }
    return Optional.ofNullable(search.best);
  }

  private @Nullable Branch present() {
    Branch all = null;
    for (int i = 0; i < variables.size(); i++) {
      double value = variables.get(i).present();
      all = Double.isNaN(value) ? all : new Branch(all, i, value, value, 0);
    }
    return all;
  }

  private void dive(@Nullable Branch from) {
    Branch branch = from;
    double[] values = solve(branch);

    while (values != null && cost(values) < bestCost - WORTHWHILE) {
      int variable = nextToRound(values);
      if (variable < 0) {
        best = values;
        bestCost = cost(values);

        return;
      }
      double cost = cost(values);
      double value = values[variable];
      var down = new Branch(branch, variable, relaxation.least(variable), Math.floor(value), 0);
      var up = new Branch(branch, variable, Math.ceil(value), relaxation.most(variable), 0);
      Branch near = value - Math.floor(value) < 0.5 ? down : up;
      Branch far = value - Math.floor(value) < 0.5 ? up : down;
      double[] nearValues = solve(near);
      // A rounding that costs nothing needs no second opinion.
      double[] farValues = cost(nearValues) > cost + WORTHWHILE ? solve(far) : values;
      boolean isFarBetter =
          cost(nearValues) > cost + WORTHWHILE && cost(farValues) < cost(nearValues);
      keep(isFarBetter ? near : far, cost(isFarBetter ? nearValues : farValues));
      branch = isFarBetter ? far : near;
      values = isFarBetter ? farValues : nearValues;
      enter(branch);
    }
  }

  private void keep(Branch branch, double floor) {
    if (floor < bestCost - WORTHWHILE) {
      open.add(new Branch(branch.parent, branch.variable, branch.least, branch.most, floor));
    }
  }

  private double cost(double @Nullable [] values) {
    return values == null ? Double.POSITIVE_INFINITY : program.cost().at(values);
  }

  private double @Nullable [] solve(@Nullable Branch branch) {
    solves++;
    enter(branch);
    return relaxation.solve().orElse(null);
  }

  private void enter(@Nullable Branch branch) {
    double[] least = variables.stream().mapToDouble(Program.Variable::least).toArray();
    double[] most = variables.stream().mapToDouble(Program.Variable::most).toArray();
    for (Branch step = branch; step != null; step = step.parent) {
      least[step.variable] = Math.max(least[step.variable], step.least);
      most[step.variable] = Math.min(most[step.variable], step.most);
    }
    for (int i = 0; i < least.length; i++) {
      relaxation.bound(i, least[i], most[i]);
    }
  }

  /** Of the lowest rank that has fractions, about the most fractional; -1 if all are whole. */
  private int nextToRound(double[] values) {
    int chosen = -1;
    double highest = Double.NEGATIVE_INFINITY;
    for (int i = 0; i < values.length; i++) {
      double off = Math.abs(values[i] - Math.rint(values[i]));
      if (variables.get(i).isWhole() && off > WHOLE) {
        double worth = off * random.nextDouble(0.5, 1) - variables.get(i).rank();
        chosen = worth > highest ? i : chosen;
        highest = Math.max(highest, worth);
      }
    }
    return chosen;
  }
}
