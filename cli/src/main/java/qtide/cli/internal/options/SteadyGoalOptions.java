package qtide.cli.internal.options;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import qtide.cli.internal.flags.Flag;
import qtide.cli.internal.flags.GivenFlags;
import qtide.cli.internal.flags.Topic;
import qtide.planning.centre.CentreKey;
import qtide.planning.centre.CentreSettings;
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
      Topic.TARGETS.of(
          CentreFlags.of(CentreKey.AGENTS)
              .describedAs("The agents. Give targets instead to find the fewest that meet them."),
          CentreFlags.of(CentreKey.SERVICE_LEVEL),
          CentreFlags.of(CentreKey.MAX_ABANDON),
          CentreFlags.of(CentreKey.MAX_WAIT_PROBABILITY),
          CentreFlags.of(CentreKey.MAX_EFFECTIVE_ABANDON),
          CentreFlags.of(CentreKey.MAX_ASA),
          CentreFlags.of(CentreKey.MAX_BLOCK),
          CentreFlags.of(CentreKey.MAX_OCCUPANCY),
          CentreFlags.of(CentreKey.SHRINKAGE)
              .describedAs("Share of paid time that is off the phones; adds scheduled."),
          CentreFlags.of(CentreKey.ANSWER_WITHIN)
              .describedAs("Threshold of the service level (default: 20s where times have units)."),
          CentreFlags.of(CentreKey.SERVICE_LEVEL_RULE),
          CentreFlags.of(CentreKey.SHORT_ABANDON),
          CentreFlags.of(CentreKey.EFFECTIVE_AFTER).under(Topic.MEASURES),
          WAIT_TAIL.under(Topic.MEASURES),
          TAIL.under(Topic.MEASURES));

  /** Under a constant load, a whole day has the service level of each of its intervals. */
  private static final Map<CentreKey, SteadyMeasure> TARGETS =
      new EnumMap<>(
          Map.of(
              CentreKey.SERVICE_LEVEL, SteadyMeasure.SERVICE_LEVEL,
              CentreKey.OVERALL_SERVICE_LEVEL, SteadyMeasure.SERVICE_LEVEL,
              CentreKey.MAX_ABANDON, SteadyMeasure.ABANDON_RATE,
              CentreKey.MAX_WAIT_PROBABILITY, SteadyMeasure.P_WAIT,
              CentreKey.MAX_EFFECTIVE_ABANDON, SteadyMeasure.EFFECTIVE_ABANDON_RATE,
              CentreKey.MAX_BLOCK, SteadyMeasure.P_BLOCK,
              CentreKey.MAX_OCCUPANCY, SteadyMeasure.OCCUPANCY,
              CentreKey.MAX_ASA, SteadyMeasure.ASA));

  private final @Nullable Setting agents;
  private final Map<CentreKey, Setting> bounds = new EnumMap<>(CentreKey.class);
  private final @Nullable Setting answerWithin;
  private final @Nullable Setting effectiveAfter;
  private final @Nullable Setting waitTail;
  private final @Nullable Setting tail;

  public SteadyGoalOptions(GivenFlags given, CentreSettings centre) {
    // Flags settle the question: --agents sets the file's targets aside, and a target its agents.
    boolean asksForAgents = TARGETS.keySet().stream().anyMatch(centre::isGiven);
    agents =
        asksForAgents && !centre.isGiven(CentreKey.AGENTS) ? null : centre.get(CentreKey.AGENTS);
    for (CentreKey key : TARGETS.keySet()) {
      Setting bound = centre.get(key);
      if (bound != null && (asksForAgents || agents == null)) {
        bounds.put(key, bound);
      }
    }
    answerWithin = centre.get(CentreKey.ANSWER_WITHIN);
    effectiveAfter = centre.get(CentreKey.EFFECTIVE_AFTER);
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
    bounds.forEach(
        (key, setting) -> {
          double bound = key == CentreKey.MAX_ASA ? setting.duration(axis) : setting.share();
          SteadyMeasure measure = Objects.requireNonNull(TARGETS.get(key));
          targets.add(Blame.on(setting.place(), () -> new Target(measure, bound)));
        });
    if (targets.isEmpty() == (agents == null)) {
      throw new InputException(
          "give either --agents, or a target such as --service-level 0.8 to find them"
              + (agents == null ? "" : ", but not both"));
    }
    if (bounds.containsKey(CentreKey.SERVICE_LEVEL) && answerWithin == null && !axis.isClock()) {
      throw new InputException(
          "--service-level needs --answer-within where times are bare numbers");
    }
    if (bounds.containsKey(CentreKey.MAX_EFFECTIVE_ABANDON) && effectiveAfter == null) {
      throw new InputException("--max-effective-abandon needs --effective-after");
    }
    return targets;
  }

  private static double duration(@Nullable Setting setting, TimeAxis axis) {
    return setting == null ? Double.NaN : setting.duration(axis);
  }
}
