package qtide.planning.sweep;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import qtide.planning.Method;
import qtide.planning.internal.chains.ChainMethods;
import qtide.planning.internal.chains.ChainRuns;
import qtide.planning.internal.chains.ChainSeries;
import qtide.planning.internal.chains.Solution;
import qtide.planning.internal.settings.Settings;
import qtide.planning.internal.trust.Ladder;
import qtide.planning.internal.trust.Series;
import qtide.profiles.ComputationException;
import qtide.profiles.InputException;
import qtide.ratefunctions.Chain;

/** Holds the limits and {@code auto} against the exact method. The benchmarks compile this too. */
public final class Sweep {
  public static final String AUTO = "auto";

  /** These chains are all small, so {@code auto} is also run as it would be on large ones. */
  public static final String AUTO_WITHOUT_EXACT = "auto without exact";

  private Sweep() {}

  /**
   * One method on one chain.
   *
   * @param seed the chain's seed
   * @param kind the chain's kind
   * @param method the method asked for
   * @param ran the method that answered, or "none" if it stopped with an error
   * @param error the worst over all means, variances and times; NaN if it stopped
   * @param warned whether it gave a warning
   * @param possible whether every mean and variance is one that the chain's range allows
   */
  public record Trial(
      long seed,
      String kind,
      String method,
      String ran,
      double error,
      boolean warned,
      boolean possible) {}

  /** Every method on the chain of one seed. */
  public static List<Trial> trials(long seed) {
    var made = new RandomChain(seed);
    Chain chain = made.chain();
    var runs =
        new ChainRuns(Settings.DEFAULTS.withThreads(1).withSeed(seed), chain, RandomChain.GRID);
    var methods = new ChainMethods(runs);
    List<Series> truth = ChainSeries.of(chain, methods.solve(Method.EXACT).trajectory());
    var trials = new ArrayList<Trial>();
    for (Method method : List.of(Method.STANDARD, Method.ADJUSTED, Method.SKEW, Method.AUTO)) {
      trials.add(judge(seed, made, method.label(), () -> methods.solve(method), truth));
    }
    trials.add(
        judge(
            seed,
            made,
            AUTO_WITHOUT_EXACT,
            new Ladder<>(methods, Settings.DEFAULTS.withSeed(seed), false)::auto,
            truth));
    return trials;
  }

  private static Trial judge(
      long seed, RandomChain made, String method, Supplier<Solution> run, List<Series> truth) {
    Solution solution;
    try {
      solution = run.get();
    } catch (InputException | ComputationException e) {
      return new Trial(seed, made.kind(), method, "none", Double.NaN, true, true);
    }
    List<Series> figures = ChainSeries.of(made.chain(), solution.trajectory());
    double error = 0;
    boolean possible = true;
    for (int f = 0; f < figures.size(); f += 2) {
      double most = made.ceiling(figures.get(f).name().substring("mean_".length()));
      for (int i = 0; i < RandomChain.GRID.size(); i++) {
        error = Math.max(error, truth.get(f).distance(figures.get(f), i));
        error = Math.max(error, truth.get(f + 1).distance(figures.get(f + 1), i));
        double mean = figures.get(f).values()[i];
        double variance = figures.get(f + 1).values()[i];
        // An unbiased variance of n paths can pass the bound by a factor of n / (n - 1).
        double widest =
            Double.isFinite(most) ? 1.002 * mean * (most - mean) + 1e-9 : Double.MAX_VALUE;
        possible &= mean >= 0 && mean <= most + 1e-9 && variance >= 0 && variance <= widest;
      }
    }
    boolean warned = !solution.remarks().warnings().isEmpty();
    return new Trial(seed, made.kind(), method, solution.method().label(), error, warned, possible);
  }
}
