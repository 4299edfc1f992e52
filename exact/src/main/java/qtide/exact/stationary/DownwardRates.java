package qtide.exact.stationary;

import java.util.Arrays;

/**
 * The rates from the states of one level to those of the level below, which are at most one apart.
 */
final class DownwardRates {
  private final double[] toLower;
  private final double[] toSame;
  private final double[] toHigher;

  DownwardRates(TwoPhaseLevels levels, int level, int states) {
    toLower = new double[states];
    toSame = new double[states];
    toHigher = new double[states];
    for (int i = 0; i < states; i++) {
      int state = i;
      levels.departures(
          level,
          state,
          (to, rate) -> (to < state ? toLower : to > state ? toHigher : toSame)[state] += rate);
    }
  }

  double total(int state) {
    return toLower[state] + toSame[state] + toHigher[state];
  }

  double[] totals() {
    double[] totals = new double[toSame.length];
    Arrays.setAll(totals, this::total);
    return totals;
  }

  /** Adds the flow that weights on this level send to each state below. */
  void addFlow(double[] weights, double[] below) {
    for (int state = 0; state < below.length; state++) {
      below[state] +=
          weights[state] * toSame[state]
              + (state > 0 ? weights[state - 1] * toHigher[state - 1] : 0)
              + (state + 1 < weights.length ? weights[state + 1] * toLower[state + 1] : 0);
    }
  }
}
