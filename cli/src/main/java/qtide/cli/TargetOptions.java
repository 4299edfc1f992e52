package qtide.cli;

import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import qtide.planning.Forecaster;
import qtide.planning.Measure;
import qtide.planning.Planner;
import qtide.planning.Targets;
import qtide.profiles.InputException;
import qtide.profiles.TimeAxis;

/** The flags that say what a plan must deliver. */
final class TargetOptions {
  @Option(
      names = "--service-level",
      paramLabel = "SHARE",
      description = "Answer at least this share in time, such as 0.8.")
  private @Nullable String serviceLevel;

  @Option(
      names = "--max-abandon",
      paramLabel = "SHARE",
      description = "Lose at most this share of calls.")
  private @Nullable String abandon;

  @Option(
      names = "--max-asa",
      paramLabel = "DURATION",
      description = "Keep the mean wait of answered calls to this.")
  private @Nullable String asa;

  @Option(
      names = "--max-wait-probability",
      paramLabel = "SHARE",
      description = "Make at most this share wait at all.")
  private @Nullable String waitProbability;

  @Option(
      names = "--max-occupancy",
      paramLabel = "SHARE",
      description = "Keep agents busy for at most this share of their time.")
  private @Nullable String occupancy;

  @Option(
      names = "--min-agents",
      paramLabel = "N",
      description = "Staff at least so many in every interval.")
  private int fewest;

  @Option(
      names = "--max-agents",
      paramLabel = "N",
      description = "Staff at most so many in any interval.")
  private int most = Integer.MAX_VALUE;

  Planner planner(Forecaster settings, TimeAxis axis) {
    Targets targets = Targets.NONE;
    if (serviceLevel != null) {
      if (Double.isNaN(settings.answerWithin())) {
        throw new InputException("--service-level needs --answer-within in model time");
      }
      targets = targets.withServiceLevel(Flags.share("--service-level", serviceLevel));
    }
    targets = cap(targets, Measure.ABANDON_RATE, "--max-abandon", abandon);
    targets = cap(targets, Measure.P_WAIT, "--max-wait-probability", waitProbability);
    targets = cap(targets, Measure.OCCUPANCY, "--max-occupancy", occupancy);
    if (asa != null) {
      targets = targets.withAtMost(Measure.ASA, Flags.duration("--max-asa", asa, axis));
    }
    if (targets.bounds().isEmpty()) {
      throw new InputException(
          "give a target: --service-level 80%, --max-abandon, --max-asa, --max-wait-probability or"
              + " --max-occupancy");
    }
    Planner planner = Planner.of(settings, targets);
    return Flags.of("--min-agents and --max-agents", () -> planner.withAgentsBetween(fewest, most));
  }

  private static Targets cap(Targets targets, Measure measure, String flag, @Nullable String text) {
    if (text == null) {
      return targets;
    }
    double bound = Flags.share(flag, text);
    return Flags.of(flag, () -> targets.withAtMost(measure, bound));
  }
}
