package qtide.ratefunctions.times;

import java.util.random.RandomGenerator;
import org.apache.commons.numbers.gamma.LogGamma;
import org.apache.commons.numbers.gamma.RegularizedGamma;
import qtide.profiles.InputException;

/** The sum of {@code k} equal exponential stages. */
record Erlang(int k, double mean) implements TimeLaw {
  static final int MAX_STAGES = 1000;

  Erlang {
    if (k < 1 || k > MAX_STAGES) {
      throw new InputException("k must be a whole number from 1 to " + MAX_STAGES);
    }
    Laws.requirePositive("the mean", mean);
  }

  @Override
  public double scv() {
    return 1.0 / k;
  }

  @Override
  public double thirdMoment() {
    return mean * mean * mean * (1 + 1.0 / k) * (1 + 2.0 / k);
  }

  @Override
  public double survival(double time) {
    return RegularizedGamma.Q.value(k, stages(time));
  }

  @Override
  public double cdf(double time) {
    return RegularizedGamma.P.value(k, stages(time));
  }

  @Override
  public double hazard(double time) {
    return k / mean / survivalOverLastStage(stages(time));
  }

  @Override
  public double cumulativeHazard(double time) {
    double x = stages(time);
    return x <= k
        ? -Math.log1p(-cdf(time))
        : x - (k - 1) * Math.log(x) + LogGamma.value(k) - Math.log(survivalOverLastStage(x));
  }

  @Override
  public double integratedSurvival(double time) {
    return time * survival(time) + mean * RegularizedGamma.P.value(k + 1.0, stages(time));
  }

  @Override
  public double quantile(double probability) {
    return Laws.invert(this, probability);
  }

  @Override
  public double sample(RandomGenerator random) {
    double sum = 0;
    for (int stage = 0; stage < k; stage++) {
      sum += random.nextExponential();
    }
    return sum * mean / k;
  }

  @Override
  public TimeLaw withMean(double newMean) {
    return new Erlang(k, newMean);
  }

  private double stages(double time) {
    return k * time / mean;
  }

  /** The chance of being in any stage over that of being in the last, which never underflows. */
  private double survivalOverLastStage(double x) {
    double sum = 1;
    for (int stage = 1; stage < k; stage++) {
      sum = 1 + sum * stage / x;
    }
    return sum;
  }
}
