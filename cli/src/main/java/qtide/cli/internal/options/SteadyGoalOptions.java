package qtide.cli.internal.options;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import qtide.cli.internal.flags.Flag;
import qtide.cli.internal.flags.Settings;
import qtide.planning.internal.settings.Blame;
import qtide.planning.internal.settings.Setting;
import qtide.planning.steady.Target;
import qtide.profiles.InputException;
import qtide.profiles.TimeAxis;
import qtide.ratefunctions.stationary.SteadyMeasure;
import qtide.ratefunctions.stationary.Thresholds;

/** The flags that give the agents or the targets in their place, and the thresholds of measures. */
public final class SteadyGoalOptions {
  private static final double DEFAULT_ANSWER_SECONDS = 20;

  private static final Flag WAIT_TAIL =
      Flag.text(
          "--wait-tail", "DURATION", "Adds p_wait_tail, the chance of a longer virtual wait.");
  private static final Flag TAIL =
      Flag.text("--tail", "K", "Adds p_tail, the chance of more than K in the system.");

  public static final List<Flag> FLAGS =
      List.of(
          CentreFlags.AGENTS.describedAs(
              "The agents. Give targets instead to find the fewest that meet them."),
          CentreFlags.SERVICE_LEVEL.describedAs(
              "Target: at least this share answered within --answer-within."),
          CentreFlags.MAX_ABANDON.describedAs("Target: at most this share abandons."),
          CentreFlags.MAX_WAIT_PROBABILITY.describedAs("Target: at most this share has to wait."),
          CentreFlags.MAX_EFFECTIVE_ABANDON,
          CentreFlags.MAX_ASA.describedAs(
              "Target: the answered wait at most this long on average."),
          CentreFlags.MAX_BLOCK,
          CentreFlags.ANSWER_WITHIN.describedAs(
              "Threshold of the service level (default: 20s where times have units)."),
          CentreFlags.EFFECTIVE_AFTER,
          WAIT_TAIL,
          TAIL);

  private final @Nullable Setting agents;
  private final @Nullable Setting serviceLevel;
  private final @Nullable Setting maxAbandon;
  private final @Nullable Setting maxWaitProbability;
  private final @Nullable Setting maxEffectiveAbandon;
  private final @Nullable Setting maxAsa;
  private final @Nullable Setting maxBlock;
  private final @Nullable Setting answerWithin;
  private final @Nullable Setting effectiveAfter;
  private final @Nullable Setting waitTail;
  private final @Nullable Setting tail;

  public SteadyGoalOptions(Settings given) {
    agents = given.get(CentreFlags.AGENTS);
    serviceLevel = given.get(CentreFlags.SERVICE_LEVEL);
    maxAbandon = given.get(CentreFlags.MAX_ABANDON);
    maxWaitProbability = given.get(CentreFlags.MAX_WAIT_PROBABILITY);
    maxEffectiveAbandon = given.get(CentreFlags.MAX_EFFECTIVE_ABANDON);
    maxAsa = given.get(CentreFlags.MAX_ASA);
    maxBlock = given.get(CentreFlags.MAX_BLOCK);
    answerWithin = given.get(CentreFlags.ANSWER_WITHIN);
    effectiveAfter = given.get(CentreFlags.EFFECTIVE_AFTER);
    waitTail = given.get(WAIT_TAIL);
    tail = given.get(TAIL);
  }

  /** Zero when they are to be found. */
  public double agents() {
    return agents == null ? 0 : agents.count();
  }

  public Thresholds thresholds(TimeAxis axis) {
    return new Thresholds(
        answerWithin == null && axis.isClock()
            ? DEFAULT_ANSWER_SECONDS
            : duration(answerWithin, axis),
        duration(effectiveAfter, axis),
        duration(waitTail, axis),
        tail == null ? Double.NaN : tail.count());
  }

  /** Empty when the agents are given. */
  public List<Target> targets(TimeAxis axis) {
    List<Target> targets = new ArrayList<>();
    addShare(targets, serviceLevel, SteadyMeasure.SERVICE_LEVEL);
    addShare(targets, maxAbandon, SteadyMeasure.ABANDON_RATE);
    addShare(targets, maxWaitProbability, SteadyMeasure.P_WAIT);
    addShare(targets, maxEffectiveAbandon, SteadyMeasure.EFFECTIVE_ABANDON_RATE);
    addShare(targets, maxBlock, SteadyMeasure.P_BLOCK);
    if (maxAsa != null) {
      double longest = duration(maxAsa, axis);
      targets.add(Blame.on(maxAsa.place(), () -> new Target(SteadyMeasure.ASA, longest)));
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
      List<Target> targets, @Nullable Setting setting, SteadyMeasure measure) {
    if (setting != null) {
      double share = setting.share();
      targets.add(Blame.on(setting.place(), () -> new Target(measure, share)));
    }
  }

  private static double duration(@Nullable Setting setting, TimeAxis axis) {
    return setting == null ? Double.NaN : setting.duration(axis);
  }
}
