package qtide.planning.centre;

import java.util.function.BiFunction;
import qtide.planning.Forecaster;
import qtide.planning.Measure;
import qtide.planning.Planner;
import qtide.planning.Targets;
import qtide.planning.internal.settings.Blame;
import qtide.planning.internal.settings.Setting;
import qtide.profiles.InputException;

/** Makes a planner from the settings that say what a plan must deliver. */
record PlannerMaker(Values values) {
  Planner planner(Forecaster forecaster) {

    Planner whole = Planner.of(forecaster, required(targets(forecaster)));
    Planner planner =
        values.getOr(CentreKey.FRACTIONAL, "false").truth() ? whole.inFractions() : whole;
    return bounded(planner::withAgentsBetween);
  }

  /** Hands the fewest and the most agents to whatever keeps them. */
  <T> T bounded(BiFunction<Integer, Integer, T> keeper) {
    Setting fewest = values.getOr(CentreKey.MIN_AGENTS, "0");
    Setting most = values.getOr(CentreKey.MAX_AGENTS, String.valueOf(Integer.MAX_VALUE));
    int lower = fewest.whole();
    int upper = most.whole();
    return Blame.on(fewest.place() + " and " + most.place(), () -> keeper.apply(lower, upper));
  }

  /** Those that are set, which may be none. */
  Targets targets(Forecaster forecaster) {
    values.refuse(
        "only a steady state can be staffed to this target",
        CentreKey.MAX_EFFECTIVE_ABANDON,
        CentreKey.MAX_BLOCK);
    Targets targets = Targets.NONE;
    Setting serviceLevel = values.get(CentreKey.SERVICE_LEVEL);
    if (serviceLevel != null) {
      targets = targets.withServiceLevel(level(serviceLevel, forecaster));
    }
    Setting overall = values.get(CentreKey.OVERALL_SERVICE_LEVEL);
    if (overall != null) {
      targets = targets.withOverallServiceLevel(level(overall, forecaster));
    }
    Setting stayLevel = values.get(CentreKey.STAY_LEVEL);
    if (stayLevel != null) {
      targets = targets.withStayLevel(stayLevel.share());
    }
    targets = cap(targets, Measure.ABANDON_RATE, CentreKey.MAX_ABANDON);
    targets = cap(targets, Measure.P_WAIT, CentreKey.MAX_WAIT_PROBABILITY);
    targets = cap(targets, Measure.OCCUPANCY, CentreKey.MAX_OCCUPANCY);
    Setting asa = values.get(CentreKey.MAX_ASA);
    if (asa != null) {
      targets = targets.withAtMost(Measure.ASA, asa.duration(forecaster.settings().axis()));
    }
    return targets;
  }

  static Targets required(Targets targets) {
    if (targets.isEmpty()) {
      throw new InputException(
          "give a target: "
              + CentreKey.SERVICE_LEVEL.setting()
              + " 80%, "
              + CentreKey.MAX_ABANDON.setting()
              + ", "
              + CentreKey.MAX_ASA.setting()
              + ", "
              + CentreKey.MAX_WAIT_PROBABILITY.setting()
              + " or "
              + CentreKey.MAX_OCCUPANCY.setting());
    }
    return targets;
  }

  private static double level(Setting level, Forecaster forecaster) {
    if (Double.isNaN(forecaster.answerWithin())) {
      throw new InputException(
          level.place() + " needs " + CentreKey.ANSWER_WITHIN.setting() + " in model time");
    }
    return level.share();
  }

  private Targets cap(Targets targets, Measure measure, CentreKey key) {
    Setting setting = values.get(key);
    if (setting == null) {
      return targets;
    }
    double bound = setting.share();
    return Blame.on(setting.place(), () -> targets.withAtMost(measure, bound));
  }
}
