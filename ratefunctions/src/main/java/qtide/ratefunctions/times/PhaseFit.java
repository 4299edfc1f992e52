package qtide.ratefunctions.times;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import qtide.profiles.Decimals;
import qtide.profiles.InputException;

/**
 * Exponential phases that stand in for a law. The mean is always kept.
 *
 * @param isExact whether the phases are the law itself
 * @param isPoor whether results that rest on the fit deserve a warning
 * @param note a clause for the user, such as "lognormal:scv=3 is fitted by 2 exponential phases
 *     with the same first three moments"; empty when the fit is exact
 */
public record PhaseFit(PhaseType phaseType, boolean isExact, boolean isPoor, String note) {
  /** Nearer to an scv of 1, a second phase is so fast or so rare that it only slows solvers. */
  private static final double NEAR_EXPONENTIAL = 0.05;

  /** A fit is poor when it misses the scv, or the law of the remaining time, by more than this. */
  private static final double POOR = 0.1;

  /** A fit of at most two phases. */
  public static PhaseFit of(TimeLaw law) {
    return of(law, 2);
  }

  /**
   * A fit with the fewest phases that keep the variance, or {@code maxPhases} if that is too few.
   * More than two are of use only below an scv of 1/2.
   */
  public static PhaseFit of(TimeLaw law, int maxPhases) {
    if (law.isNever() || maxPhases < 1) {
      throw new InputException("a fit needs a time with a finite mean, and at least one phase");
    }
    if (law.isExponential()) {
      return exact(stages(1, 0, 1 / law.mean()));
    }
    if (law instanceof Erlang erlang && erlang.k() <= maxPhases) {
      return exact(stages(erlang.k(), 0, erlang.k() / law.mean()));
    }
    if (law instanceof Hyperexponential mix && maxPhases > 1) {
      return exact(branches(mix.p1(), mix.mean1(), mix.mean2()));
    }
    if (maxPhases == 1 || Math.abs(law.scv() - 1) < NEAR_EXPONENTIAL) {
      return erlangMixture(law, 1, 0);
    }
    if (law.scv() > 0.5) {
      return law.scv() > 1 ? twoBranches(law) : twoStages(law);
    }
    double scv = law.scv();
    double needed = Math.ceil(1 / scv - 1e-9);
    if (needed > maxPhases) {
      return erlangMixture(law, maxPhases, 0);
    }
    int k = (int) needed;
    double skip = (k * scv - Math.sqrt(k * (1 + scv) - scv * k * k)) / (1 + scv);
    return erlangMixture(law, k, skip < 1e-9 ? 0 : skip);
  }

  private static PhaseFit exact(PhaseType phases) {
    return new PhaseFit(phases, true, false, "");
  }

  /** The branch means are the two-point law whose moments are the law's, over their factorials. */
  private static PhaseFit twoBranches(TimeLaw law) {
    double first = law.mean();
    double second = first * first * (1 + law.scv()) / 2;
    double sum = (law.thirdMoment() / 6 - first * second) / (second - first * first);
    double product = sum * first - second;
    double slow = (sum + Math.sqrt(sum * sum - 4 * product)) / 2;
    double fast = product / slow;
    double p1 = (slow - first) / (slow - fast);
    return judge(
        law, branches(p1, fast, slow), Hyperexponential.of(p1, fast, slow)::integratedSurvival);
  }

  /** Of two-phase laws with this scv, two stages have the third moment nearest a lognormal's. */
  private static PhaseFit twoStages(TimeLaw law) {
    double slow = law.mean() * (1 + Math.sqrt(2 * law.scv() - 1)) / 2;
    double fast = law.mean() - slow;
    return judge(
        law,
        PhaseType.series(new double[] {1, 0}, new double[] {1 / fast, 1 / slow}),
        t ->
            (fast * fast * Math.expm1(-t / fast) - slow * slow * Math.expm1(-t / slow))
                / (slow - fast));
  }

  /** Equal stages, of which the first is skipped with some probability. */
  private static PhaseFit erlangMixture(TimeLaw law, int k, double skip) {
    double rate = (k - skip) / law.mean();
    TimeLaw all = TimeLaw.erlang(k, k / rate);
    TimeLaw fewer = skip == 0 ? all : TimeLaw.erlang(k - 1, (k - 1) / rate);
    return judge(
        law,
        stages(k, skip, rate),
        t -> (1 - skip) * all.integratedSurvival(t) + skip * fewer.integratedSurvival(t));
  }

  private static PhaseType stages(int k, double skip, double rate) {
    double[] initial = new double[k];
    initial[0] = 1 - skip;
    if (skip > 0) {
      initial[1] = skip;
    }
    double[] rates = new double[k];
    Arrays.fill(rates, rate);
    return PhaseType.series(initial, rates);
  }

  private static PhaseType branches(double p1, double mean1, double mean2) {
    return PhaseType.parallel(new double[] {p1, 1 - p1}, new double[] {1 / mean1, 1 / mean2});
  }

  /**
   * A many-server queue feels a handle time through the law of what remains of a call under way.
   */
  private static PhaseFit judge(
      TimeLaw law, PhaseType fit, DoubleUnaryOperator integratedSurvival) {
    double gap = 0;
    for (int step = -16; step <= 32; step++) {
      double time = law.mean() * Math.pow(2, step / 4.0);
      double difference = integratedSurvival.applyAsDouble(time) - law.integratedSurvival(time);
      gap = Math.max(gap, Math.abs(difference) / law.mean());
    }
    double scvError = Math.abs(fit.scv() - law.scv());
    String kept;
    if (scvError > 1e-6 * law.scv()) {
      kept = "mean, but an scv of " + brief(fit.scv()) + " for " + brief(law.scv());
    } else {
      boolean third = Math.abs(fit.thirdMoment() / law.thirdMoment() - 1) < 1e-6;
      kept = third ? "first three moments" : "mean and variance";
    }
    boolean poor = gap > POOR || scvError > POOR;
    String phases =
        fit.phases() + (fit.phases() == 1 ? " exponential phase" : " exponential phases");
    String note = law.shapeText() + " is fitted by " + phases + " with the same " + kept;
    return new PhaseFit(fit, false, poor, poor ? note + "; the fit is poor" : note);
  }

  private static String brief(double value) {
    return Decimals.format(Math.rint(value * 1000) / 1000);
  }
}
