package qtide.ratefunctions.times;

import java.util.random.RandomGenerator;

/** The limit of an exponential time as its rate falls to zero. */
record Never() implements TimeLaw {
  @Override
  public double mean() {
    return Double.POSITIVE_INFINITY;
  }

  @Override
  public double scv() {
    return 1;
  }

  @Override
  public double thirdMoment() {
    return Double.POSITIVE_INFINITY;
  }

  @Override
  public double hazard(double time) {
    return 0;
  }

  @Override
  public double cumulativeHazard(double time) {
    return 0;
  }

  @Override
  public double integratedSurvival(double time) {
    return time;
  }

  @Override
  public double quantile(double probability) {
    return Double.POSITIVE_INFINITY;
  }

  @Override
  public double sample(RandomGenerator random) {
    return Double.POSITIVE_INFINITY;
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
