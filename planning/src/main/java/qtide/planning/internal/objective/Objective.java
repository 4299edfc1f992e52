package qtide.planning.internal.objective;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import qtide.planning.Measure;
import qtide.planning.Targets;
import qtide.planning.internal.operation.Evaluator;
import qtide.planning.internal.operation.Operation;
import qtide.planning.internal.settings.Settings;
import qtide.profiles.InputException;
import qtide.ratefunctions.skills.CallType;

/**
 * What a plan for an operation is asked for. An {@link Assessment} holds a plan against it. A scope
 * is the number of a queue, or the number of queues for all of them together.
 *
 * @param targets those of each scope
 * @param bounds the fewest and most agents of each group, and last of all groups together
 * @param parts how many parts make an agent; 1 unless the plan is fractional
 * @param shrinkage the share of a schedule's paid time that is off the phones
 * @param isCyclic whether the last interval is followed by the first again
 */
public record Objective(
    Operation operation,
    List<Targets> targets,
    List<Bounds> bounds,
    int parts,
    double shrinkage,
    boolean isCyclic,
    Settings settings) {
  /** One target of one scope, for every interval or for every whole day. */
  public record Goal(int scope, Measure measure, double bound, boolean isWholeDay) {}

  /** Refuses targets that the operation cannot be measured by. */
  public static Objective of(
      Operation operation,
      List<Targets> targets,
      List<Bounds> bounds,
      int parts,
      Settings settings) {
    Targets together = targets.get(operation.queues());
    for (int queue = 0; queue < operation.queues(); queue++) {
      CallType type = operation.queue(queue);
      requireThreshold(targets.get(queue), type.answerWithin(settings.answerWithin()));
      requireThreshold(together, type.answerWithin(settings.answerWithin()));
      if (hasLevel(together)
          && type.centre().serviceLevelRule() != operation.queue(0).centre().serviceLevelRule()) {
        throw new InputException(
            "a service level of all queues together needs them to count it by the same rule");
      }
    }
    return new Objective(
        Evaluator.applied(settings, operation), targets, bounds, parts, 0, false, settings);
  }

  public static void requireThreshold(Targets targets, double threshold) {
    if (hasLevel(targets) && Double.isNaN(threshold)) {
      throw new InputException("in model time, a service level needs a time to answer within");
    }
  }

  public static boolean hasLevel(Targets targets) {
    return targets.bounds().containsKey(Measure.SERVICE_LEVEL)
        || targets.overallServiceLevel().isPresent();
  }

  public Objective with(Operation other) {
    return new Objective(other, targets, bounds, parts, shrinkage, isCyclic, settings);
  }

  public Objective with(Settings other) {
    return new Objective(operation, targets, bounds, parts, shrinkage, isCyclic, other);
  }

  public Objective forShifts(double share, boolean repeats) {
    return new Objective(operation, targets, bounds, parts, share, repeats, settings);
  }

  public Targets together() {
    return targets.get(operation.queues());
  }

  /** A group's bounds. A group that is alone is held by those of all groups too. */
  public Bounds boundsOf(int group) {
    Bounds own = bounds.get(group);
    Bounds all = operation.groups() == 1 ? bounds.get(1) : Bounds.NONE;
    return new Bounds(Math.max(own.least(), all.least()), Math.min(own.most(), all.most()));
  }

  /** The bounds on the sum of several groups. */
  public Bounds boundsOfAll() {
    return operation.groups() == 1 ? Bounds.NONE : bounds.get(operation.groups());
  }

  /**
   * What a queue would be held to if it stood alone: its own targets, and the common ones that it
   * lacks.
   */
  public Targets alone(int queue) {
    Targets own = targets.get(queue);
    // The only queue is all the queues, so there the stricter of two targets holds.
    boolean isOnly = operation.queues() == 1;
    for (Map.Entry<Measure, Double> common : together().bounds().entrySet()) {
      Double bound = own.bounds().get(common.getKey());
      boolean isLevel = common.getKey() == Measure.SERVICE_LEVEL;
      if (bound == null || (isOnly && isLevel == (common.getValue() > bound))) {
        own =
            isLevel
                ? own.withServiceLevel(common.getValue())
                : own.withAtMost(common.getKey(), common.getValue());
      }
    }
    double overall = together().overallServiceLevel().orElse(-1);
    return overall > own.overallServiceLevel().orElse(-1)
            && (isOnly || own.overallServiceLevel().isEmpty())
        ? own.withOverallServiceLevel(overall)
        : own;
  }

  /** The settings with a queue's own threshold. */
  public Settings settingsOf(int queue) {
    return settings.withAnswerWithin(operation.queue(queue).answerWithin(settings.answerWithin()));
  }

  /** Settings that skip the long waits, unless a target needs them. */
  public static Settings lean(Settings settings, List<Targets> targets) {
    return targets.stream().anyMatch(own -> own.bounds().containsKey(Measure.ASA))
        ? settings
        : settings.ignoringLongWaits();
  }

  /** The targets, eased where they ask for a perfection that no staffing gives. */
  public List<Goal> goals() {
    var goals = new ArrayList<Goal>();
    for (int scope = 0; scope < targets.size(); scope++) {
      Targets eased =
          Slack.attainable(
              targets.get(scope),
              operation.queue(scope % operation.queues()).centre().queue().meanHandleTime().min());
      for (Map.Entry<Measure, Double> target : eased.bounds().entrySet()) {
        goals.add(new Goal(scope, target.getKey(), target.getValue(), false));
      }
      if (eased.overallServiceLevel().orElse(0) > 0) {
        goals.add(
            new Goal(
                scope, Measure.SERVICE_LEVEL, eased.overallServiceLevel().getAsDouble(), true));
      }
    }
    return goals;
  }

  public Prices pricesOf(int group) {
    return new Prices(operation.servedBy(group), shrinkage);
  }

  /**
   * The agents over which an interval's service goes from poor to good, and so in a unit of margin.
   */
  public static double spread(double agents) {
    return Math.sqrt(1 + agents);
  }
}
