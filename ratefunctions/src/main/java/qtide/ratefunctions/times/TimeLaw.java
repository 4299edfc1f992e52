package qtide.ratefunctions.times;

import java.util.random.RandomGenerator;
import qtide.profiles.TimeAxis;

/** The law of a length of time. Its functions of time are defined from zero to any finite time. */
public sealed interface TimeLaw
    permits Exponential, Deterministic, Erlang, Uniform, Lognormal, Hyperexponential {
  /** A time that never ends, written {@code none}: the patience of callers who always hold on. */
  static TimeLaw never() {
    return new Exponential(Double.POSITIVE_INFINITY);
  }

  /** A law as typed. Where the mean was left out, {@code law} has the shape and a mean of 1. */
  record Parsed(TimeLaw law, boolean hasMean) {}

  /** Reads a duration, {@code none}, or a law such as {@code lognormal:mean=230s,scv=3}. */
  static TimeLaw parse(String text, TimeAxis axis) {
    return LawText.parseWithMean(text, axis);
  }

  /** As {@link #parse}, but the mean may be left out, as in {@code lognormal:scv=3}. */
  static Parsed parseShape(String text, TimeAxis axis) {
    return LawText.parse(text, axis);
  }

  /** An infinite mean gives {@link #never}. */
  static TimeLaw exponential(double mean) {
    return new Exponential(mean);
  }

  static TimeLaw deterministic(double mean) {
    return new Deterministic(mean);
  }

  /** The sum of {@code k} equal exponential stages. */
  static TimeLaw erlang(int k, double mean) {
    return k == 1 && Double.isFinite(mean) ? new Exponential(mean) : new Erlang(k, mean);
  }

  /** Uniform from zero to twice the mean. */
  static TimeLaw uniform(double mean) {
    return new Uniform(mean);
  }

  static TimeLaw lognormal(double mean, double scv) {
    return Lognormal.of(mean, scv);
  }

  /** Two exponential branches that each carry half of the mean. */
  static TimeLaw hyperexponential(double mean, double scv) {
    return Hyperexponential.balanced(mean, scv);
  }

  /** Exponential with {@code mean1} with probability {@code p1}, and else with {@code mean2}. */
  static TimeLaw hyperexponential(double p1, double mean1, double mean2) {
    return Hyperexponential.of(p1, mean1, mean2);
  }

  double mean();

  /** The squared coefficient of variation: the variance over the squared mean. */
  double scv();

  /** The expected cube. */
  double thirdMoment();

  /** The chance of lasting longer than {@code time}. */
  default double survival(double time) {
    return Math.exp(-cumulativeHazard(time));
  }

  default double cdf(double time) {
    return -Math.expm1(-cumulativeHazard(time));
  }

  /** The density; zero throughout for a deterministic time, which has none. */
  default double density(double time) {
    double survival = survival(time);
    return survival == 0 ? 0 : hazard(time) * survival;
  }

  /** The rate of ending at an age; infinite from the greatest possible time on. */
  double hazard(double time);

  /** Minus the logarithm of {@link #survival}, accurate where that underflows. */
  double cumulativeHazard(double time);

  /**
   * The integral of {@link #survival} from zero: the mean of this time, cut off at {@code time}.
   */
  double integratedSurvival(double time);

  /** The least possible time at which {@link #cdf} reaches {@code probability}. */
  double quantile(double probability);

  double sample(RandomGenerator random);

  /** The same shape with another mean. {@link #never} has no shape, and gives the exponential. */
  TimeLaw withMean(double mean);

  /** Whether the hazard is constant. That includes {@link #never}, whose hazard is zero. */
  default boolean isExponential() {
    return false;
  }

  default boolean isNever() {
    return mean() == Double.POSITIVE_INFINITY;
  }

  /** Text that {@link #parse} reads back, to ten digits. */
  default String text(TimeAxis axis) {
    return LawText.format(this, axis);
  }

  /** Text without the mean, such as {@code lognormal:scv=3}, that {@link #parseShape} reads. */
  default String shapeText() {
    return LawText.formatShape(this);
  }
}
