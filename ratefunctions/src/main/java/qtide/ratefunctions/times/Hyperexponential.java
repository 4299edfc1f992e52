package qtide.ratefunctions.times;

import java.util.random.RandomGenerator;
import qtide.profiles.Decimals;
import qtide.profiles.InputException;

/** Exponential with {@code mean1} with probability {@code p1}, and else with {@code mean2}. */
record Hyperexponential(double p1, double mean1, double mean2) implements TimeLaw {
  static TimeLaw of(double p1, double mean1, double mean2) {
    if (!(p1 >= 0 && p1 <= 1)) {
      throw new InputException("p1 must be from 0 to 1, but is " + Decimals.format(p1));
    }
    Laws.requirePositive("mean1", mean1);
    Laws.requirePositive("mean2", mean2);
    if (p1 == 0 || p1 == 1 || mean1 == mean2) {
      return new Exponential(p1 == 0 ? mean2 : mean1);
    }
    return new Hyperexponential(p1, mean1, mean2);
  }

  static TimeLaw balanced(double mean, double scv) {
    Laws.requirePositive("the mean", mean);
    if (!(scv >= 1 && scv <= 1e6)) {
      throw new InputException(
          "hyperexp needs an scv from 1 to 1000000, but it is "
              + Decimals.format(scv)
              + "; erlang and lognormal can be less variable");
    }
    double p1 = (1 + Math.sqrt((scv - 1) / (scv + 1))) / 2;
    return of(p1, mean / (2 * p1), mean / (2 * (1 - p1)));
  }

  /** Whether the mean and the scv alone give this law back. */
  boolean isBalanced() {
    return p1 > 0.5 && Math.abs(p1 * mean1 / mean() - 0.5) < 1e-11;
  }

  @Override
  public double mean() {
    return mix(mean1, mean2);
  }

  @Override
  public double scv() {
    return 2 * mix(mean1 * mean1, mean2 * mean2) / (mean() * mean()) - 1;
  }

  @Override
  public double thirdMoment() {
    return 6 * mix(mean1 * mean1 * mean1, mean2 * mean2 * mean2);
  }

  @Override
  public double survival(double time) {
    return mix(Math.exp(-time / mean1), Math.exp(-time / mean2));
  }

  @Override
  public double cdf(double time) {
    return -mix(Math.expm1(-time / mean1), Math.expm1(-time / mean2));
  }

  @Override
  public double hazard(double time) {
    double first = relativeSurvival(time, mean1);
    double second = relativeSurvival(time, mean2);
    return mix(first / mean1, second / mean2) / mix(first, second);
  }

  @Override
  public double cumulativeHazard(double time) {
    double cdf = cdf(time);
    return cdf < 0.5
        ? -Math.log1p(-cdf)
        : time / Math.max(mean1, mean2)
            - Math.log(mix(relativeSurvival(time, mean1), relativeSurvival(time, mean2)));
  }

  @Override
  public double integratedSurvival(double time) {
    return -mix(mean1 * Math.expm1(-time / mean1), mean2 * Math.expm1(-time / mean2));
  }

  @Override
  public double quantile(double probability) {
    return Laws.invert(this, probability);
  }

  @Override
  public double sample(RandomGenerator random) {
    return (random.nextDouble() < p1 ? mean1 : mean2) * random.nextExponential();
  }

  @Override
  public TimeLaw withMean(double newMean) {
    Laws.requirePositive("the mean", newMean);
    return of(p1, mean1 * newMean / mean(), mean2 * newMean / mean());
  }

  private double mix(double first, double second) {
    return p1 * first + (1 - p1) * second;
  }

  /** A branch's survival over that of the slower branch, so that the two never both underflow. */
  private double relativeSurvival(double time, double branchMean) {
    return Math.exp(time / Math.max(mean1, mean2) - time / branchMean);
  }
}
