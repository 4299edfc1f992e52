package qtide.bench;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import qtide.planning.sweep.QueueSweep;
import qtide.planning.sweep.Sweep;
import qtide.planning.sweep.Sweep.Trial;
import qtide.ratefunctions.internal.InOrder;

/** How often the warnings are right, against the exact method. See docs/accuracy.md. */
final class TrustSweep {
  /** The check's thresholds were chosen on seeds under 1,000, so none of those is reported. */
  private static final int FIRST_SEED = 1000;

  private static final int CHAINS = 204;

  private static final int QUEUES = 120;
  private static final int MOST_AGENTS = 400;

  private TrustSweep() {}

  static void report() {
    report(CHAINS + " chains", CHAINS, Sweep::trials);
    report(QUEUES + " queues", QUEUES, TrustSweep::queueTrials);
  }

  private static List<Trial> queueTrials(long seed) {
    var queue = new QueueSweep(seed, MOST_AGENTS);
    var trials = new ArrayList<Trial>();
    for (boolean mayBeExact : List.of(true, false)) {
      trials.addAll(queue.limits(mayBeExact));
      trials.add(queue.auto(mayBeExact));
    }
    return trials;
  }

  private static void report(String title, int count, IntFunction<List<Trial>> trialsOf) {
    var byMethod = new LinkedHashMap<String, List<Trial>>();
    InOrder.run(
        count,
        Runtime.getRuntime().availableProcessors(),
        k -> trialsOf.apply(FIRST_SEED + k),
        trials ->
            trials.forEach(
                trial ->
                    byMethod
                        .computeIfAbsent(trial.method(), method -> new ArrayList<>())
                        .add(trial)));
    System.out.println(title);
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
