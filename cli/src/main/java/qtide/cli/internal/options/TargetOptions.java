package qtide.cli.internal.options;

import java.util.List;
import org.jspecify.annotations.Nullable;
import qtide.cli.internal.flags.Blame;
import qtide.cli.internal.flags.Flag;
import qtide.cli.internal.flags.Setting;
import qtide.cli.internal.flags.Settings;
import qtide.planning.Forecaster;
import qtide.planning.Measure;
import qtide.planning.Planner;
import qtide.planning.Targets;
import qtide.profiles.InputException;
import qtide.profiles.TimeAxis;

/** The flags that say what a plan must deliver. */
public final class TargetOptions {

  public static final List<Flag> FLAGS =
      List.of(
          CentreFlags.SERVICE_LEVEL,
          CentreFlags.MAX_ABANDON,
          CentreFlags.MAX_ASA,
          CentreFlags.MAX_WAIT_PROBABILITY,
          CentreFlags.MAX_OCCUPANCY,
          CentreFlags.MIN_AGENTS,
          CentreFlags.MAX_AGENTS);

  private final @Nullable Setting serviceLevel;
  private final @Nullable Setting abandon;
  private final @Nullable Setting asa;
  private final @Nullable Setting waitProbability;
  private final @Nullable Setting occupancy;
  private final Setting fewest;
  private final Setting most;

  public TargetOptions(Settings given) {
    serviceLevel = given.get(CentreFlags.SERVICE_LEVEL);
    abandon = given.get(CentreFlags.MAX_ABANDON);
    asa = given.get(CentreFlags.MAX_ASA);
    waitProbability = given.get(CentreFlags.MAX_WAIT_PROBABILITY);
    occupancy = given.get(CentreFlags.MAX_OCCUPANCY);
    fewest = given.getOr(CentreFlags.MIN_AGENTS, "0");
    most = given.getOr(CentreFlags.MAX_AGENTS, String.valueOf(Integer.MAX_VALUE));
  }

  public Planner planner(Forecaster settings, TimeAxis axis) {
    Targets targets = Targets.NONE;
    if (serviceLevel != null) {
      if (Double.isNaN(settings.answerWithin())) {
        throw new InputException("--service-level needs --answer-within in model time");
      }
      targets = targets.withServiceLevel(serviceLevel.share());
    }
    targets = cap(targets, Measure.ABANDON_RATE, abandon);
    targets = cap(targets, Measure.P_WAIT, waitProbability);
    targets = cap(targets, Measure.OCCUPANCY, occupancy);
    if (asa != null) {
      targets = targets.withAtMost(Measure.ASA, asa.duration(axis));
    }
    if (targets.bounds().isEmpty()) {
      throw new InputException(
          "give a target: --service-level 80%, --max-abandon, --max-asa, --max-wait-probability or"
              + " --max-occupancy");
    }
    Planner planner = Planner.of(settings, targets);
    int lower = fewest.whole();
    int upper = most.whole();
    return Blame.on(
        fewest.place() + " and " + most.place(), () -> planner.withAgentsBetween(lower, upper));
  }

  private static Targets cap(Targets targets, Measure measure, @Nullable Setting setting) {
    if (setting == null) {
      return targets;
    }
    double bound = setting.share();
    return Blame.on(setting.place(), () -> targets.withAtMost(measure, bound));
  }
}
