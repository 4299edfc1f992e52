package qtide.ratefunctions.times;

import java.util.Arrays;

/**
 * A time spent passing through exponential phases: it starts in a random phase, and on leaving one
 * moves to a later phase or ends. Phases are numbered from zero. {@link PhaseFit} makes them.
 */
public final class PhaseType {
  private final double[] initial;
  private final double[] rates;
  private final boolean inSeries;

  private PhaseType(double[] initial, double[] rates, boolean inSeries) {
    this.initial = initial;
    this.rates = rates;
    this.inSeries = inSeries;
  }

  /** Each phase leads to the next, and the last to the end. */
  static PhaseType series(double[] initial, double[] rates) {
    return new PhaseType(initial, rates, true);
  }

  /** Each phase leads to the end. */
  static PhaseType parallel(double[] initial, double[] rates) {
    return new PhaseType(initial, rates, false);
  }

  public int phases() {
    return rates.length;
  }

  /** The chance of starting in a phase. */
  public double initial(int phase) {
    return initial[phase];
  }

  /** The rate of leaving a phase. */
  public double rate(int phase) {
    return rates[phase];
  }

  /** The chance that leaving {@code from} leads to {@code to}. */
  public double routing(int from, int to) {
    return inSeries && to == from + 1 ? 1 : 0;
  }

  /** The chance that leaving a phase ends the time. */
  public double exit(int phase) {
    return inSeries && phase + 1 < phases() ? 0 : 1;
  }

  /** The share of the mean that is spent in a phase. */
  public double load(int phase) {
    double visits = 0;
    for (int first = inSeries ? 0 : phase; first <= phase; first++) {
      visits += initial[first];
    }
    return visits / rates[phase] / mean();
  }

  public double mean() {
    return moment(1);
  }

  public double scv() {
    return moment(2) / (mean() * mean()) - 1;
  }

  public double thirdMoment() {
    return moment(3);
  }

  private double moment(int order) {
    double[] fromPhase = new double[phases()];
    Arrays.fill(fromPhase, 1);
    for (int power = 1; power <= order; power++) {
      for (int phase = phases() - 1; phase >= 0; phase--) {
        double later = exit(phase) == 0 ? fromPhase[phase + 1] : 0;
        fromPhase[phase] = power * fromPhase[phase] / rates[phase] + later;
      }
    }
    double sum = 0;
    for (int phase = 0; phase < phases(); phase++) {
      sum += initial[phase] * fromPhase[phase];
    }
    return sum;
  }
}
