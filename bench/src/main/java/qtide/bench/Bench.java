package qtide.bench;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import org.openjdk.jmh.runner.RunnerException;

/** Runs the named groups of benchmarks. */
public final class Bench {
  private Bench() {}

  public static void main(String[] args) throws IOException, InterruptedException, RunnerException {
    System.out.printf(
        "Java %s, %d cores, %s%n",
        Runtime.version(),
        Runtime.getRuntime().availableProcessors(),
        Inputs.hasBankData() ? "bank data" : "made-up data");
    for (String group :
        args.length == 0 ? List.of("solvers", "processes", "release", "scale") : List.of(args)) {
      String[] parts = group.split("=", 2);
      switch (parts[0]) {
        case "release" -> AgainstRelease.report(parts.length > 1 ? parts[1] : "");
        case "solvers" -> Solvers.report();
        case "processes" -> Processes.report();
        case "scale" -> Scale.report();
        case "steady" -> SteadyAccuracy.report();
        case "volumes" -> VolumeAccuracy.report();
        case "schedules" -> Planners.schedules();
        case "teams" -> Teams.report();
        case "skills" -> Planners.skills();
        case "precision" -> Planners.precision();
        case "questions" -> Questions.report();
        case "backtest" -> Planners.backtest();
        case "closures" -> Closures.report();
        case "erlang-r" -> ErlangR.report();
        case "networks" -> Networks.report();
        case "calibration" -> Calibrations.report(parts.length > 1 ? parts[1] : "");
        case "trust" -> TrustSweep.report();
        default ->
            throw new IllegalArgumentException(group + " is no group of benchmarks; see bench/run");
      }
    }
  }

  static void ratio(String work, double seconds, String baseline, double baselineSeconds) {
    System.out.println(line(work, seconds, baseline, baselineSeconds));
  }

  /** Prints a ratio beside its target, which is the most time as a multiple of the baseline's. */
  static void ratio(
      String work, double seconds, String baseline, double baselineSeconds, double target) {
    System.out.printf(
        Locale.ROOT,
        "%s  target %.3gx: %s%n",
        line(work, seconds, baseline, baselineSeconds),
        Math.max(target, 1 / target),
        seconds <= target * baselineSeconds ? "met" : "MISSED");
  }

  private static String line(String work, double seconds, String baseline, double baselineSeconds) {
    boolean faster = seconds < baselineSeconds;
    return String.format(
        Locale.ROOT,
        "%-44s %9.4g s  %8.2fx %s %s (%.4g s)",
        work,
        seconds,
        faster ? baselineSeconds / seconds : seconds / baselineSeconds,
        faster ? "faster than" : "the time of",
        baseline,
        baselineSeconds);
  }
}
