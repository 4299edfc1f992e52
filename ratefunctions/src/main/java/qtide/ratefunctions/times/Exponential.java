package qtide.ratefunctions.times;

import java.util.random.RandomGenerator;

/** The memoryless law. */
record Exponential(double mean) implements TimeLaw {
  Exponential {
    Laws.requirePositive("the mean", mean);
  }

  @Override
  public double scv() {
    return 1;
  }

  @Override
  public double thirdMoment() {
    return 6 * mean * mean * mean;
  }

  @Override
  public double hazard(double time) {
    return 1 / mean;
  }

  @Override
  public double cumulativeHazard(double time) {
    return time / mean;
  }

  @Override
  public double integratedSurvival(double time) {
    return mean * cdf(time);
  }

  @Override
  public double quantile(double probability) {
    return -mean * Math.log1p(-probability);
  }

  @Override
  public double sample(RandomGenerator random) {
    return mean * random.nextExponential();
  }

  @Override
  public TimeLaw withMean(double newMean) {
    return TimeLaw.exponential(newMean);
  }

  @Override
  public boolean isExponential() {
    return true;
  }
}
