package qtide.ratefunctions.times;

import java.util.random.RandomGenerator;

/** Uniform from zero to twice the mean. */
record Uniform(double mean) implements TimeLaw {
  Uniform {
    Laws.requirePositive("the mean", mean);
  }

  @Override
  public double scv() {
    return 1.0 / 3;
  }

  @Override
  public double thirdMoment() {
    return 2 * mean * mean * mean;
  }

  @Override
  public double survival(double time) {
    return 1 - cdf(time);
  }

  @Override
  public double cdf(double time) {
    return Math.min(1, time / (2 * mean));
  }

  @Override
  public double hazard(double time) {
    return 1 / Math.max(0, 2 * mean - time);
  }

  @Override
  public double cumulativeHazard(double time) {
    return -Math.log1p(-cdf(time));
  }

  @Override
  public double integratedSurvival(double time) {
    double share = cdf(time);
    return mean * share * (2 - share);
  }

  @Override
  public double quantile(double probability) {
    return 2 * mean * probability;
  }

  @Override
  public double sample(RandomGenerator random) {
    return quantile(random.nextDouble());
  }

  @Override
  public TimeLaw withMean(double newMean) {
    return new Uniform(newMean);
  }
}
