package qtide.ratefunctions.times;

import java.util.random.RandomGenerator;

/** Always the same time. */
record Deterministic(double mean) implements TimeLaw {
  Deterministic {
    Laws.requirePositive("the mean", mean);
  }

  @Override
  public double scv() {
    return 0;
  }

  @Override
  public double thirdMoment() {
    return mean * mean * mean;
  }

  @Override
  public double hazard(double time) {
    return cumulativeHazard(time);
  }

  @Override
  public double cumulativeHazard(double time) {
    return time < mean ? 0 : Double.POSITIVE_INFINITY;
  }

  @Override
  public double integratedSurvival(double time) {
    return Math.min(time, mean);
  }

  @Override
  public double quantile(double probability) {
    return mean;
  }

  @Override
  public double sample(RandomGenerator random) {
    return mean;
  }

  @Override
  public TimeLaw withMean(double newMean) {
    return new Deterministic(newMean);
  }
}
