package qtide.planning.internal.objective;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import qtide.planning.Measure;
import qtide.planning.Method;
import qtide.planning.Targets;
import qtide.planning.internal.operation.Evaluator;
import qtide.planning.internal.operation.Operation;
import qtide.planning.internal.settings.Settings;
import qtide.profiles.InputException;
import qtide.profiles.internal.messages.SettingNames;
import qtide.ratefunctions.skills.CallType;
import qtide.ratefunctions.skills.SkillCentre;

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
    if (operation.groups() == 0) {
      throw new InputException("every station has ample agents, so there is nobody to plan");
    }
    var applicable = new ArrayList<>(targets);
    Targets together = targets.get(operation.queues());
    for (int queue = 0; queue < operation.queues(); queue++) {
      CallType type = operation.queue(queue);
      // A stay is measured where callers come in, and all else where there are agents.
      boolean isEntrance = type.centre().queue().arrivalRate().max() > 0;
      applicable.set(
          queue,
          Slack.only(
              targets.get(queue),
              measure -> measure == Measure.STAY_LEVEL ? isEntrance : !type.isAmple()));
      if (isEntrance
          && Double.isNaN(type.stayWithin())
          && hasStayLevel(List.of(targets.get(queue), together))) {
        throw new InputException(
            "a stay level needs "
                + SettingNames.setting("stay-within")
                + ", the time within which callers are to leave");
      }
      requireThreshold(applicable.get(queue), type.answerWithin(settings.answerWithin()));
      requireThreshold(
          type.isAmple() ? Targets.NONE : together, type.answerWithin(settings.answerWithin()));
      if (hasLevel(together)
          && type.centre().serviceLevelRule() != operation.queue(0).centre().serviceLevelRule()) {
        throw new InputException(
            "a service level of all queues together needs them to count it by the same rule");
      }
    }
    boolean isSimulated = hasStayLevel(applicable);
    if (isSimulated && settings.method() != Method.AUTO && settings.method() != Method.SIMULATE) {
      throw new InputException(
          "the method "
              + settings.method().label()
              + " cannot plan for "
              + SettingNames.setting("stay-level")
              + "; the methods auto and simulate can");
    }
    return new Objective(
        Evaluator.applied(settings, operation),
        applicable,
        bounds,
        parts,
        0,
        false,
        isSimulated && settings.method() == Method.AUTO
            ? settings.withMethod(Method.SIMULATE)
            : settings);
  }

  public static boolean hasStayLevel(List<Targets> targets) {
    return targets.stream().anyMatch(own -> own.bounds().containsKey(Measure.STAY_LEVEL));
  }

  /**
   * The groups, in sets whose goals answer mainly to their own agents, so that a search can change
   * all sets at once. Only a network has several: the stations that share no agents, unless a
   * target or a bound spans them.
   */
  public List<List<Integer>> independentGroups() {
    List<Integer> all = IntStream.range(0, operation.groups()).boxed().toList();
    if (!operation.isNetwork()
        || !together().isEmpty()
        || hasStayLevel(targets)
        || !boundsOfAll().equals(Bounds.NONE)) {
      return List.of(all);
    }
    SkillCentre centre = operation.centre();
    List<CallType> unrouted =
        centre.calls().stream()
            .filter(type -> !type.isAmple())
            .map(
                type ->
                    new CallType(
                        type.name(), type.centre(), type.hours(), type.groups(), Double.NaN))
            .toList();
    return new SkillCentre(unrouted, centre.groups())
        .parts().stream()
            .map(
                part ->
                    part.groups().stream().map(group -> centre.indexOfGroup(group.name())).toList())
            .toList();
  }

  /** The objective with only the targets on some measures. */
  public Objective keeping(Predicate<Measure> isKept) {
    return new Objective(
        operation,
        targets.stream().map(own -> Slack.only(own, isKept)).toList(),
        bounds,
        parts,
        shrinkage,
        isCyclic,
        settings);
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

  /** Under settings that use control variates, unless a stay level, which has none, is a target. */
  public Objective savingReplications(Settings judge) {
    return with(judge.savingReplications(!hasStayLevel(targets)));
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
      boolean isLevel = Slack.isFloor(common.getKey());
      if (bound == null || (isOnly && isLevel == (common.getValue() > bound))) {
        own = Slack.with(own, common.getKey(), common.getValue());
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
