package qtide.ratefunctions;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.jspecify.annotations.Nullable;
import qtide.profiles.InputException;
import qtide.ratefunctions.internal.Blueprint;
import qtide.ratefunctions.internal.Coefficients;
import qtide.ratefunctions.internal.Formula;
import qtide.ratefunctions.internal.Transition;
import qtide.ratefunctions.internal.runs.SolvesForRest;
import qtide.ratefunctions.internal.runs.SolvesForRest.Rest;

/** Finds the law that a chain settles to while its rates stay as they are at one time. */
public final class SteadyStart {
  private static final double SETTLED = 1e-7;
  private static final int MAX_DOUBLINGS = 24;

  /** A limit is followed this long before it is solved from where it has got to. */
  private static final int DOUBLINGS_BEFORE_SOLVING = 12;

  /** After so many doublings in a row that change the moments by a third, they grow for ever. */
  private static final int MAX_GROWING = 16;

  private SteadyStart() {}

  /**
   * A run of {@code chain} that is at rest at {@code time}. The law is solved for where the method
   * can do so, and otherwise waited for.
   *
   * @throws InputException if the chain does not settle
   */
  public static Run of(StepwiseSolver solver, Chain chain, double time) {
    Run run = settle(solver, chain.frozenAt(time), true);
    if (run == null) {
      throw refusal(chain, time, "lead to no steady state");
    }
    return run.fork(chain, time);
  }

  /** How long the chain takes from its initial state to rest, within a factor of a few. */
  public static double settlingTime(StepwiseSolver solver, Chain chain, double time) {
    Run run = settle(solver, chain.frozenAt(time), false);
    if (run != null) {
      return run.time();
    }
    throw refusal(
        chain,
        time,
        settle(solver, chain.frozenAt(time), true) == null
            ? "lead to no steady state"
            : "settle too slowly for a warm-up; the method exact solves for their steady state");
  }

  private static InputException refusal(Chain chain, double time, String cause) {
    return new InputException(
        "the rates at " + chain.blueprint().axis().format(time) + " " + cause);
  }

  /** A run at rest, or null if there is none. Doubles the time until the moments stop changing. */
  private static @Nullable Run settle(StepwiseSolver solver, Chain frozen, boolean maySolve) {
    Run run = solver.start(frozen, 0);
    SolvesForRest direct = maySolve && run instanceof SolvesForRest able ? able : null;
    if (direct != null && !direct.needsNearStart()) {
      Rest rest = direct.solveForRest();
      if (rest != Rest.UNKNOWN) {
        return rest == Rest.FOUND ? run : null;
      }
      direct = null;
    }
    DoubleSummaryStatistics responses = responseRates(frozen.blueprint());
    double span = responses.getCount() > 0 ? 1 / responses.getMax() : 1;
    Moments before = run.advance(span, null);
    int growing = 0;
    double lastChange = Double.POSITIVE_INFINITY;
    for (int doubling = 0; doubling < MAX_DOUBLINGS && growing < MAX_GROWING; doubling++) {
      if (doubling == DOUBLINGS_BEFORE_SOLVING
          && direct != null
          && direct.solveForRest() == Rest.FOUND) {
        // The next span shows whether the run stays there.
        before = run.advance(span, null);
      }
      span *= 2;
      Moments after = run.advance(span, null);
      double change = change(frozen.states(), before, after);
      if (change < SETTLED || (change < 100 * SETTLED && change > lastChange / 4)) {
        // Fast rates can settle long before a slow one has shown itself.
        if (direct != null
            && doubling < DOUBLINGS_BEFORE_SOLVING
            && span * responses.getMin() < 1e-2) {
          direct.solveForRest();
        }
        return run;
      }
      growing = change > 0.3 ? growing + 1 : 0;
      lastChange = change;
      before = after;
    }
    return null;
  }

  /** How fast each rate responds to a change in each state that it reads. */
  private static DoubleSummaryStatistics responseRates(Blueprint chain) {
    var responses = new DoubleSummaryStatistics();
    double[] state = new double[chain.states().size()];
    for (int i = 0; i < state.length; i++) {
      state[i] = chain.initial().get(i);
    }
    for (Transition transition : chain.transitions()) {
      var rate = new Formula(transition.rate(), new Coefficients());
      for (int i : rate.support()) {
        double here = rate.value(state);
        state[i]++;
        double slope = Math.abs(rate.value(state) - here);
        state[i]--;
        if (slope > 0 && Double.isFinite(slope)) {
          responses.accept(slope);
        }
      }
    }
    return responses;
  }

  private static double change(List<State> states, Moments before, Moments after) {
    double most = 0;
    for (State state : states) {
      most = Math.max(most, relative(before.mean(state), after.mean(state)));
      most = Math.max(most, relative(before.variance(state), after.variance(state)));
    }
    return most;
  }

  private static double relative(double before, double after) {
    return Math.abs(after - before) / (1 + after);
  }
}
