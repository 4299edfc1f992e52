package qtide.ratefunctions.times;

import java.util.random.RandomGenerator;

/** The memoryless law. With an infinite mean, the time never ends. */
record Exponential(double mean) implements TimeLaw {
  Exponential {
    if (mean != Double.POSITIVE_INFINITY) {
      Laws.requirePositive("the mean", mean);
    }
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
    return isNever() ? 0 : time / mean;
  }

  @Override
  public double integratedSurvival(double time) {
    return isNever() ? time : mean * cdf(time);
  }

  @Override
  public double quantile(double probability) {
    return isNever() ? mean : -mean * Math.log1p(-probability);
  }

  @Override
  public double sample(RandomGenerator random) {
    return isNever() ? mean : mean * random.nextExponential();
  }

  @Override
  public TimeLaw withMean(double newMean) {
    return new Exponential(newMean);
  }

  @Override
  public boolean isExponential() {
    return true;
  }
}
