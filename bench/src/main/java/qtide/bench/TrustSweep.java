package qtide.bench;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import qtide.planning.sweep.Sweep;
import qtide.planning.sweep.Sweep.Trial;

/**
 * How often the warnings on model chains are right, against the exact method. See docs/trust.md.
 */
final class TrustSweep {
  /** The check's thresholds were chosen on seeds under 1,000, so none of those is reported. */
  private static final int FIRST_SEED = 1000;

  private static final int CHAINS = 204;

  private TrustSweep() {}

  static void report() {
    var byMethod = new LinkedHashMap<String, List<Trial>>();
    for (int seed = FIRST_SEED; seed < FIRST_SEED + CHAINS; seed++) {
      for (Trial trial : Sweep.trials(seed)) {
        byMethod.computeIfAbsent(trial.method(), method -> new ArrayList<>()).add(trial);
      }
    }
    System.out.println(
        "| Method | Stopped | Impossible | Over 10%: warned | Within 2%: warned | Over 5%: warned"
            + " | Simulated | Worst with no warning |");
    byMethod.forEach(
        (method, trials) ->
            System.out.printf(
                Locale.ROOT,
                "| %s | %d | %d | %s | %s | %s | %d | %.1f%% |%n",
                method,
                count(trials, trial -> Double.isNaN(trial.error())),
                count(trials, trial -> !trial.possible()),
                warnedAmong(trials, trial -> trial.error() > 0.10),
                warnedAmong(trials, trial -> trial.error() <= 0.02),
                warnedAmong(trials, trial -> trial.error() > 0.05),
                count(trials, trial -> trial.ran().equals("simulate")),
                100
                    * trials.stream()
                        .filter(t -> !t.warned())
                        .mapToDouble(Trial::error)
                        .max()
                        .orElse(0)));
  }

  private static long count(List<Trial> trials, Predicate<Trial> test) {
    return trials.stream().filter(test).count();
  }

  private static String warnedAmong(List<Trial> trials, Predicate<Trial> test) {
    return count(trials, test.and(Trial::warned)) + " of " + count(trials, test);
  }
}
