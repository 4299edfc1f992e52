package qtide.cli;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import qtide.planning.steady.Target;
import qtide.profiles.InputException;
import qtide.profiles.TimeAxis;
import qtide.ratefunctions.stationary.SteadyMeasure;
import qtide.ratefunctions.stationary.Thresholds;

/** The flags that give the agents or the targets in their place, and the thresholds of measures. */
final class SteadyGoalOptions {
  private static final double DEFAULT_ANSWER_SECONDS = 20;

  @Option(
      names = "--agents",
      paramLabel = "N",
      description = "The agents. Give targets instead to find the fewest that meet them.")
  private @Nullable String agents;

  @Option(
      names = "--service-level",
      paramLabel = "SHARE",
      description = "Target: at least this share answered within --answer-within.")
  private @Nullable String serviceLevel;

  @Option(
      names = "--max-abandon",
      paramLabel = "SHARE",
      description = "Target: at most this share abandons.")
  private @Nullable String maxAbandon;

  @Option(
      names = "--max-wait-probability",
      paramLabel = "SHARE",
      description = "Target: at most this share has to wait.")
  private @Nullable String maxWaitProbability;

  @Option(
      names = "--max-effective-abandon",
      paramLabel = "SHARE",
      description =
          "Target: at most this share abandons, of those who wait past --effective-after.")
  private @Nullable String maxEffectiveAbandon;

  @Option(
      names = "--max-asa",
      paramLabel = "DURATION",
      description = "Target: the answered wait at most this long on average.")
  private @Nullable String maxAsa;

  @Option(
      names = "--max-block",
      paramLabel = "SHARE",
      description = "Target: at most this share finds the --waiting-room full.")
  private @Nullable String maxBlock;

  @Option(
      names = "--answer-within",
      paramLabel = "DURATION",
      description = "Threshold of the service level (default: 20s where times have units).")
  private @Nullable String answerWithin;

  @Option(
      names = "--effective-after",
      paramLabel = "DURATION",
      description = "Adds effective_abandon_rate, among those who wait longer than this.")
  private @Nullable String effectiveAfter;

  @Option(
      names = "--wait-tail",
      paramLabel = "DURATION",
      description = "Adds p_wait_tail, the chance of a longer virtual wait.")
  private @Nullable String waitTail;

  @Option(
      names = "--tail",
      paramLabel = "K",
      description = "Adds p_tail, the chance of more than K in the system.")
  private @Nullable String tail;

  /** Zero when they are to be found. */
  double agents() {
    return agents == null ? 0 : Flags.count("--agents", agents);
  }

  Thresholds thresholds(TimeAxis axis) {
    return new Thresholds(
        answerWithin == null && axis.isClock()
            ? DEFAULT_ANSWER_SECONDS
            : duration("--answer-within", answerWithin, axis),
        duration("--effective-after", effectiveAfter, axis),
        duration("--wait-tail", waitTail, axis),
        tail == null ? Double.NaN : Flags.count("--tail", tail));
  }

  /** Empty when the agents are given. */
  List<Target> targets(TimeAxis axis) {
    List<Target> targets = new ArrayList<>();
    addShare(targets, "--service-level", serviceLevel, SteadyMeasure.SERVICE_LEVEL);
    addShare(targets, "--max-abandon", maxAbandon, SteadyMeasure.ABANDON_RATE);
    addShare(targets, "--max-wait-probability", maxWaitProbability, SteadyMeasure.P_WAIT);
    addShare(
        targets,
        "--max-effective-abandon",
        maxEffectiveAbandon,
        SteadyMeasure.EFFECTIVE_ABANDON_RATE);
    addShare(targets, "--max-block", maxBlock, SteadyMeasure.P_BLOCK);
    if (maxAsa != null) {
      double longest = duration("--max-asa", maxAsa, axis);
      targets.add(Flags.of("--max-asa", () -> new Target(SteadyMeasure.ASA, longest)));
    }
    if (targets.isEmpty() == (agents == null)) {
      throw new InputException(
          "give either --agents, or a target such as --service-level 0.8 to find them"
              + (agents == null ? "" : ", but not both"));
    }
    if (serviceLevel != null && answerWithin == null && !axis.isClock()) {
      throw new InputException(
          "--service-level needs --answer-within where times are bare numbers");
    }
    if (maxEffectiveAbandon != null && effectiveAfter == null) {
      throw new InputException("--max-effective-abandon needs --effective-after");
    }
    return targets;
  }

  private static void addShare(
      List<Target> targets, String flag, @Nullable String text, SteadyMeasure measure) {
    if (text != null) {
      double share = Flags.share(flag, text);
      targets.add(Flags.of(flag, () -> new Target(measure, share)));
    }
  }

  private static double duration(String flag, @Nullable String text, TimeAxis axis) {
    return text == null ? Double.NaN : Flags.duration(flag, text, axis);
  }
}
