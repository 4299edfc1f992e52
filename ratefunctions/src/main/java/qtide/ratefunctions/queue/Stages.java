package qtide.ratefunctions.queue;

import qtide.ratefunctions.times.PhaseFit;
import qtide.ratefunctions.times.PhaseType;
import qtide.ratefunctions.times.TimeLaw;

/** A time of mean 1 in Coxian form: it starts in the first stage, and may end after any. */
final class Stages {
  /** Enough for an scv of 1/6. More would slow every method for little gain. */
  private static final int MAX_STAGES = 6;

  private final double[] rates;
  private final double[] goesOn;

  private Stages(double[] rates, double[] goesOn) {
    this.rates = rates;
    this.goesOn = goesOn;
  }

  static PhaseFit fit(TimeLaw shape) {
    return PhaseFit.of(shape, MAX_STAGES);
  }

  static Stages of(TimeLaw shape) {
    if (shape.isExponential()) {
      return new Stages(new double[] {1}, new double[1]);
    }
    PhaseType phases = fit(shape).phaseType();
    int count = phases.phases();
    if (count == 2 && phases.routing(0, 1) == 0) {
      // A mixture of two exponentials is the fast one, sometimes followed by the slow one.
      int fast = phases.rate(0) > phases.rate(1) ? 0 : 1;
      double[] rates = {phases.rate(fast), phases.rate(1 - fast)};
      return new Stages(
          rates, new double[] {phases.initial(1 - fast) * (1 - rates[1] / rates[0]), 0});
    }
    double[] rates = new double[count];
    double[] goesOn = new double[count];
    for (int stage = 0; stage < count; stage++) {
      rates[stage] = phases.rate(stage);
      // Among equal stages, skipping the first is the same as skipping the last.
      goesOn[stage] = stage + 2 < count ? 1 : stage + 2 == count ? phases.initial(0) : 0;
    }
    return new Stages(rates, goesOn);
  }

  int count() {
    return rates.length;
  }

  double rate(int stage) {
    return rates[stage];
  }

  /** The mean time that is left from a stage on. */
  double remaining(int stage) {
    return stage == count() ? 0 : 1 / rates[stage] + goesOn[stage] * remaining(stage + 1);
  }

  /** The chance that the next stage follows this one. */
  double goesOn(int stage) {
    return goesOn[stage];
  }
}
