package qtide.ratefunctions;

import java.util.List;
import qtide.profiles.InputException;
import qtide.ratefunctions.internal.Blueprint;
import qtide.ratefunctions.internal.Coefficients;
import qtide.ratefunctions.internal.Formula;
import qtide.ratefunctions.internal.Transition;

/** Finds the law that a chain settles to while its rates stay as they are at one time. */
public final class SteadyStart {
  private static final double SETTLED = 1e-7;
  private static final int MAX_DOUBLINGS = 24;

  private SteadyStart() {}

  /**
   * A run of {@code chain} that is at rest at {@code time}.
   *
   * @throws InputException if the chain does not settle
   */
  public static Run of(StepwiseSolver solver, Chain chain, double time) {
    return settle(solver, chain, time).fork(chain, time);
  }

  /** How long the chain takes from its initial state to rest, within a factor of a few. */
  public static double settlingTime(StepwiseSolver solver, Chain chain, double time) {
    return settle(solver, chain, time).time();
  }

  private static Run settle(StepwiseSolver solver, Chain chain, double time) {
    Chain frozen = chain.frozenAt(time);
    Run run = solver.start(frozen, 0);
    double span = relaxationGuess(frozen.blueprint());
    Moments before = run.advance(span, null);
    int growing = 0;
    double lastChange = Double.POSITIVE_INFINITY;
    for (int doubling = 0; doubling < MAX_DOUBLINGS && growing < 16; doubling++, span *= 2) {
      Moments after = run.advance(2 * span, null);
      double change = change(chain.states(), before, after);
      if (change < SETTLED || (change < 100 * SETTLED && change > lastChange / 4)) {
        return run;
      }
      growing = change > 0.3 ? growing + 1 : 0;
      lastChange = change;
      before = after;
    }
    throw new InputException(
        "the rates at " + chain.blueprint().axis().format(time) + " lead to no steady state");
  }

  /** The time in which the fastest state responds to a change in itself. */
  private static double relaxationGuess(Blueprint chain) {
    double fastest = 0;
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
        fastest = slope > fastest && Double.isFinite(slope) ? slope : fastest;
      }
    }
    return fastest > 0 ? 1 / fastest : 1;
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
