package qtide.exact.stationary;

import java.util.Arrays;
import org.apache.commons.numbers.gamma.LogGamma;
import qtide.ratefunctions.stationary.Thresholds;
import qtide.ratefunctions.stationary.Waits;

/**
 * The virtual wait in {@link TwoPhaseLevels}: the time that the chain, with arrivals turned off,
 * takes to free an agent. Weights are indexed by the number waiting ahead, then by state.
 */
final class TwoPhaseWaits {
  private static final double NEGLIGIBLE = 1e-15;

  private final TwoPhaseLevels levels;
  private final double[][] found;
  private final DownwardRates[] descents;

  /** The rate of the one change of phase that each state allows. */
  private final double[] changeRates;

  /** The state that it leads to, less the state that it leaves. */
  private final int change;

  TwoPhaseWaits(TwoPhaseLevels levels, double[][] found) {
    this.levels = levels;
    this.found = found;
    int states = levels.states(levels.agents());
    descents = new DownwardRates[found.length];
    Arrays.setAll(descents, ahead -> new DownwardRates(levels, levels.agents() + ahead, states));
    change = levels.phaseChangesRaise() ? 1 : -1;
    changeRates = new double[states];
    for (int i = 0; i < states; i++) {
      int state = i;
      levels.phaseChanges(levels.agents(), state, (to, rate) -> changeRates[state] = rate);
    }
  }

  Waits waits(Thresholds thresholds) {
    double theta = levels.abandonRate();
    double delayed = total(found);
    double[][] virtualTimes = times(found, 0);
    double[][] holdingTimes = times(found, theta);
    double served = 1 - theta * total(holdingTimes);
    double[][] tooLate = after(thresholds.answerWithin(), theta);
    double[][] late = after(thresholds.effectiveAfter(), theta);
    return new Waits(
        1,
        delayed,
        served,
        served - answers(times(tooLate, theta)),
        answers(times(holdingTimes, theta)),
        total(late),
        theta * total(times(late, theta)),
        total(virtualTimes),
        2 * total(times(virtualTimes, 0)),
        total(after(thresholds.waitTail(), 0)));
  }

  /** The time spent in each state from a start, by a caller who hangs up at the given rate. */
  private double[][] times(double[][] start, double hangUpRate) {
    double[][] times = new double[start.length][];
    for (int ahead = start.length - 1; ahead >= 0; ahead--) {
      double[] row = start[ahead].clone();
      if (ahead + 1 < start.length) {
        descents[ahead + 1].addFlow(times[ahead + 1], row);
      }
      for (int state = change > 0 ? 0 : row.length - 1;
          state >= 0 && state < row.length;
          state += change) {
        row[state] /= descents[ahead].total(state) + changeRates[state] + hangUpRate;
        if (changeRates[state] > 0) {
          row[state + change] += row[state] * changeRates[state];
        }
      }
      times[ahead] = row;
    }
    return times;
  }

  private double answers(double[][] times) {
    double answers = 0;
    for (int state = 0; times.length > 0 && state < changeRates.length; state++) {
      answers += times[0][state] * descents[0].total(state);
    }
    return answers;
  }

  /** The callers who are still waiting after a time, by uniformization. */
  private double[][] after(double time, double hangUpRate) {
    if (Double.isNaN(time) || found.length == 0) {
      return new double[0][];
    }
    double pace = 0;
    for (int state = 0; state < changeRates.length; state++) {
      pace = Math.max(pace, descents[found.length - 1].total(state) + changeRates[state]);
    }
    double mean = pace * time;
    double[][] weights = Arrays.stream(found).map(double[]::clone).toArray(double[][]::new);
    double[][] waiting = new double[found.length][changeRates.length];
    double floor = NEGLIGIBLE * total(found) / found.length;
    int rows = found.length;
    for (int steps = 0; rows > 0 && steps <= mean + 8 * Math.sqrt(mean) + 20; steps++) {
      double logPoisson =
          (steps == 0 ? 0 : steps * Math.log(mean)) - mean - LogGamma.value(steps + 1.0);
      double share = Math.exp(logPoisson - hangUpRate * time);
      for (int ahead = 0; ahead < rows; ahead++) {
        double[] flow = new double[changeRates.length];
        if (ahead + 1 < rows) {
          descents[ahead + 1].addFlow(weights[ahead + 1], flow);
        }
        for (int state = 0; state < flow.length; state++) {
          waiting[ahead][state] += share * weights[ahead][state];
          flow[state] +=
              weights[ahead][state] * (pace - descents[ahead].total(state) - changeRates[state]);
          if (changeRates[state] > 0) {
            flow[state + change] += weights[ahead][state] * changeRates[state];
          }
        }
        for (int state = 0; state < flow.length; state++) {
          weights[ahead][state] = flow[state] / pace;
        }
      }
      while (rows > 0 && Arrays.stream(weights[rows - 1]).sum() < floor) {
        rows--;
      }
    }
    return waiting;
  }

  private static double total(double[][] weights) {
    return Arrays.stream(weights).flatMapToDouble(Arrays::stream).sum();
  }
}
