package qtide.planning.fit;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import qtide.planning.fit.TimeSample.Cell;
import qtide.ratefunctions.times.TimeLaw;

/**
 * How well each family of laws fits one kind of time.
 *
 * @param observed the times that were seen to their end
 * @param candidates the exponential first
 * @param best the candidate to use
 * @param estimate what the data say without a law
 */
public record LawFit(
    long observed, List<Candidate> candidates, Candidate best, KaplanMeier estimate) {
  /** With fewer endings than this, a shape would be fitted to noise. */
  static final int FEWEST_FOR_A_SHAPE = 30;

  /** However long the log, a gain this small does not earn a law more parameters. */
  private static final double NEGLIGIBLE_GAP = 0.005;

  /**
   * One family's best law.
   *
   * @param family its name on the command line
   * @param parameters how many were fitted
   * @param logLikelihood minus infinity if the law rules out a time that was seen
   * @param largestGap between its survival function and the estimate
   * @param converged false if its search stopped at the limit of steps, so that the family may have
   *     a better law
   */
  public record Candidate(
      String family,
      TimeLaw law,
      int parameters,
      double logLikelihood,
      double largestGap,
      boolean converged) {
    public Candidate(
        String family, TimeLaw law, int parameters, double logLikelihood, double largestGap) {
      this(family, law, parameters, logLikelihood, largestGap, true);
    }
  }

  public LawFit {
    candidates = List.copyOf(candidates);
  }

  public TimeLaw exponential() {
    return candidates.get(0).law();
  }

  /** The Bayesian information criterion, of which less is better. */
  public double bic(Candidate candidate) {
    return bic(candidate, observed);
  }

  private static double bic(Candidate candidate, long observed) {
    return candidate.parameters() * Math.log((double) observed) - 2 * candidate.logLikelihood();
  }

  /**
   * Fits times that were all seen whole. The load on a queue is the mean, and its variability the
   * scv, so each law keeps the sample's mean, and its scv too if it can. Of those that keep both,
   * the simplest that is within noise of the closest one wins.
   */
  static Optional<LawFit> ofHandleTimes(TimeSample sample) {
    double mean = sample.exposurePerEnding();
    if (!(mean > 0)) {
      return Optional.empty();
    }
    var trial = new Trial(sample);
    double scv = sample.scv();
    if (sample.ended() >= FEWEST_FOR_A_SHAPE) {
      trial.add("deterministic", TimeLaw.deterministic(mean), 1);
      trial.add("uniform", TimeLaw.uniform(mean), 1);
      trial.add(
          "erlang", TimeLaw.erlang((int) Math.max(2, Math.min(100, Math.rint(1 / scv))), mean), 2);
      trial.add("lognormal", TimeLaw.lognormal(mean, Math.max(scv, 1e-6)), 2);
      trial.add("hyperexp", trial.likelihood.hyperexponential().withMean(mean), 3);
    }
    double noise = 1 / Math.sqrt((double) sample.ended());
    Predicate<Candidate> keepsScv =
        each -> Math.abs(Math.log((1 + each.law().scv()) / (1 + scv))) < Math.max(0.05, 4 * noise);
    double closest =
        trial.candidates.stream()
            .filter(keepsScv)
            .mapToDouble(Candidate::largestGap)
            .min()
            .orElse(1);
    return trial.choose(
        Comparator.comparing(
                (Candidate each) ->
                    !keepsScv.test(each)
                        || each.largestGap() > closest + Math.max(noise, NEGLIGIBLE_GAP))
            .thenComparingInt(Candidate::parameters)
            .thenComparingDouble(Candidate::largestGap));
  }

  /** Fits waits, of which an answer cuts the patience off. The least BIC wins. */
  static Optional<LawFit> ofPatience(TimeSample sample) {
    if (sample.ended() == 0 || !(sample.meanOfEnded() > 0)) {
      return Optional.empty();
    }
    var trial = new Trial(sample);
    if (sample.ended() >= FEWEST_FOR_A_SHAPE) {
      // If every caller gives up at one time, those who hung up show it.
      trial.add("deterministic", TimeLaw.deterministic(sample.meanOfEnded()), 1);
      trial.add("uniform", trial.likelihood.uniform(), 1);
      trial.add("erlang", trial.likelihood.erlang(), 2);
      trial.add("lognormal", trial.likelihood.lognormal(), 2);
      trial.add("hyperexp", trial.likelihood.hyperexponential(), 3);
    }
    return trial.choose(Comparator.comparingDouble(each -> bic(each, sample.ended())));
  }

  private static final class Trial {
    final Likelihood likelihood;
    final List<Candidate> candidates = new ArrayList<>();
    private final KaplanMeier estimate;
    private final long observed;

    Trial(TimeSample sample) {
      List<Cell> cells = sample.cells();
      this.likelihood = new Likelihood(cells, sample.exposurePerEnding());
      this.estimate = new KaplanMeier(cells);
      this.observed = sample.ended();
      add("exponential", TimeLaw.exponential(sample.exposurePerEnding()), 1);
    }

    void add(String family, TimeLaw law, int parameters) {
      candidates.add(
          new Candidate(
              family,
              law,
              parameters,
              likelihood.of(law),
              estimate.largestGap(law),
              likelihood.converged(family)));
    }

    Optional<LawFit> choose(Comparator<Candidate> preference) {
      return candidates.stream()
          .min(preference)
          .map(best -> new LawFit(observed, candidates, best, estimate));
    }
  }
}
