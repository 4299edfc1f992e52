package qtide.ratefunctions.times;

import java.util.random.RandomGenerator;
import org.apache.commons.numbers.gamma.Erfc;
import org.apache.commons.numbers.gamma.Erfcx;
import org.apache.commons.numbers.gamma.InverseErfc;

/** A time whose logarithm is normal, with mean {@code location} and deviation {@code sigma}. */
record Lognormal(double mean, double scv, double location, double sigma) implements TimeLaw {
  private static final double ROOT_TWO = Math.sqrt(2);

  static Lognormal of(double mean, double scv) {
    Laws.requirePositive("the mean", mean);
    Laws.requirePositive("scv", scv);
    double variance = Math.log1p(scv);
    return new Lognormal(mean, scv, Math.log(mean) - variance / 2, Math.sqrt(variance));
  }

  @Override
  public double thirdMoment() {
    return Math.pow(mean * (1 + scv), 3);
  }

  @Override
  public double survival(double time) {
    return Erfc.value(score(time)) / 2;
  }

  @Override
  public double cdf(double time) {
    return Erfc.value(-score(time)) / 2;
  }

  @Override
  public double hazard(double time) {
    return time == 0 ? 0 : Math.sqrt(2 / Math.PI) / (sigma * time * Erfcx.value(score(time)));
  }

  @Override
  public double cumulativeHazard(double time) {
    double score = score(time);
    return score < 0 ? -Math.log1p(-cdf(time)) : score * score - Math.log(Erfcx.value(score) / 2);
  }

  @Override
  public double integratedSurvival(double time) {
    return time * survival(time) + mean * Erfc.value(sigma / ROOT_TWO - score(time)) / 2;
  }

  @Override
  public double quantile(double probability) {
    return Math.exp(location - sigma * ROOT_TWO * InverseErfc.value(2 * probability));
  }

  @Override
  public double sample(RandomGenerator random) {
    return Math.exp(location + sigma * random.nextGaussian());
  }

  @Override
  public TimeLaw withMean(double newMean) {
    return of(newMean, scv);
  }

  /** The normal score of a time, on the scale of the error function. */
  private double score(double time) {
    return (Math.log(time) - location) / (sigma * ROOT_TWO);
  }
}
