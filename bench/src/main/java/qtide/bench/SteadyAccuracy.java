package qtide.bench;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import qtide.exact.calls.Replications;
import qtide.planning.steady.Steady;
import qtide.planning.steady.SteadyMethod;
import qtide.profiles.InputException;
import qtide.ratefunctions.stationary.SteadyMeasure;
import qtide.ratefunctions.stationary.SteadyQueue;
import qtide.ratefunctions.stationary.SteadyState;
import qtide.ratefunctions.stationary.Thresholds;
import qtide.ratefunctions.times.TimeLaw;

/** Prints the table of errors in docs/steady.md. */
final class SteadyAccuracy {
  private static final Steady STEADY = Steady.with(Thresholds.answeringWithin(0.1));
  private static final Steady TRUTH = STEADY.simulating(Replications.of(100, 2));

  private record Case(SteadyQueue queue, SteadyState truth) {}

  static void report() {
    List<List<Case>> columns = new ArrayList<>();
    for (TimeLaw handleTime : List.of(TimeLaw.exponential(1), TimeLaw.lognormal(1, 2))) {
      columns.add(cases(handleTime, false));
      columns.add(cases(handleTime, true));
    }
    for (SteadyMethod method : SteadyMethod.values()) {
      var line = new StringBuilder("| `" + method.label() + "` |");
      for (List<Case> cases : columns) {
        line.append(' ').append(errors(method, cases)).append(" |");
      }
      System.out.println(line);
    }
  }

  private static List<Case> cases(TimeLaw handleTime, boolean overloaded) {
    List<Case> cases = new ArrayList<>();
    for (int agents : new int[] {15, 60, 250}) {
      double root = Math.sqrt(agents);
      double[] loads =
          overloaded
              ? new double[] {1.2 * agents, 1.5 * agents}
              : new double[] {agents - root, agents, agents + root};
      for (double load : loads) {
        for (TimeLaw patience : List.of(TimeLaw.exponential(2), TimeLaw.uniform(2))) {
          var queue = SteadyQueue.of(load, agents, handleTime, patience);
          SteadyMethod truth =
              handleTime.isExponential() ? SteadyMethod.EXACT : SteadyMethod.SIMULATE;
          cases.add(new Case(queue, TRUTH.solve(truth, queue).state()));
        }
      }
    }
    return cases;
  }

  /** Mean errors in service level and in the mean queue. A star marks a partial range. */
  private static String errors(SteadyMethod method, List<Case> cases) {
    double level = 0;
    double queue = 0;
    int count = 0;
    for (Case one : cases) {
      SteadyState state;
      try {
        state = STEADY.solve(method, one.queue).state();
      } catch (InputException outOfRange) {
        continue;
      }
      level +=
          Math.abs(
              state.get(SteadyMeasure.SERVICE_LEVEL) - one.truth.get(SteadyMeasure.SERVICE_LEVEL));
      queue +=
          Math.abs(
              state.get(SteadyMeasure.MEAN_QUEUE) / one.truth.get(SteadyMeasure.MEAN_QUEUE) - 1);
      count++;
    }
    if (count == 0) {
      return "";
    }
    return (Double.isNaN(level) ? "-" : String.format(Locale.ROOT, "%.3f", level / count))
        + String.format(Locale.ROOT, ", %.1f%%", 100 * queue / count)
        + (count < cases.size() ? " *" : "");
  }
}
