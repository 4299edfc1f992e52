package qtide.planning.internal.operation;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import qtide.planning.Method;
import qtide.planning.internal.day.Problem;
import qtide.planning.internal.engine.Engines;
import qtide.planning.internal.engine.SimulatorEngine;
import qtide.planning.internal.figures.DayFigures;
import qtide.planning.internal.settings.Settings;
import qtide.profiles.InputException;
import qtide.ratefunctions.queue.internal.IntervalTotals;
import qtide.ratefunctions.skills.CallType;

/**
 * Solves an operation by any method. Each part that shares no agents with the rest is solved alone.
 */
public final class Evaluator {
  // The estimated seconds of one exact forecast, up to which auto settles a plan exactly.
  private static final double EXACT_SECONDS = 2;
  private static final double EXACT_SECONDS_PER_OPEN_HOUR = 0.01;
  private static final double MAX_EXACT_SECONDS = 20;

  // A network's search solves whole days, and a closure serves it nearly as well.
  private static final double EXACT_NETWORK_SECONDS = 0.1;

  private Evaluator() {}

  /**
   * A part that is one pool or a network goes to the settings' method, and {@code auto} simulates
   * the others.
   */
  public static OperationFigures solve(Settings settings, Operation described) {
    Operation operation = applied(settings, described);
    return byParts(settings, operation, Evaluator::solvePart);
  }

  /**
   * The operation as it is to be solved, once its queues are known to agree on their agents' rules.
   */
  public static Operation applied(Settings settings, Operation operation) {
    if (operation.queues() > 1) {
      operation.centre().requireCommonRules();
    }
    return settings.volumeCv() > 0
        ? new Operation(operation.centre().withEachQueue(settings::appliedTo), operation.grid())
        : operation;
  }

  /** Puts together what a solver finds for each part. */
  public static OperationFigures byParts(
      Settings settings,
      Operation operation,
      BiFunction<Settings, Operation, OperationFigures> solver) {
    List<Operation> parts = operation.parts();
    if (parts.size() == 1) {
      return solver.apply(settings, operation);
    }
    var queues = new DayFigures[operation.queues()];
    var groups =
        new ArrayList<List<IntervalTotals>>(Collections.nCopies(operation.groups(), List.of()));
    for (int k = 0; k < parts.size(); k++) {
      Operation part = parts.get(k);
      OperationFigures found =
          solver.apply(
              settings.reportingAs((double) k / parts.size(), (k + 1.0) / parts.size()), part);
      for (int i = 0; i < part.queues(); i++) {
        queues[operation.centre().indexOfCalls(part.queue(i).name())] = found.queues().get(i);
      }
      for (int i = 0; i < part.groups(); i++) {
        groups.set(operation.centre().indexOfGroup(part.group(i).name()), found.groups().get(i));
      }
    }
    return new OperationFigures(List.of(queues), groups);
  }

  private static OperationFigures solvePart(Settings settings, Operation part) {
    if (part.isNetwork()) {
      return new NetworkPart(part).figures(settings);
    }
    if (part.isOneQueue() || (settings.method() != Method.SIMULATE && OnePool.holds(part))) {
      Settings own = OnePool.settings(settings, part);
      return OnePool.split(
          part, Engines.solve(own, Problem.of(own, OnePool.pooled(part), part.grid())));
    }
    OperationFigures figures = SimulatedPart.solve(simulating(settings, part), part);
    if (settings.method() == Method.AUTO) {
      figures
          .queues()
          .get(0)
          .remarks()
          .note("auto took simulate for " + names(part) + ", which are not one pool of like calls");
    }
    return figures;
  }

  /** Settings for a part that only the simulator can follow. */
  static Settings simulating(Settings settings, Operation part) {
    if (settings.method() != Method.SIMULATE && settings.method() != Method.AUTO) {
      throw new InputException(
          "the method "
              + settings.method().label()
              + " needs one pool of like calls, and the [[groups]] of "
              + names(part)
              + " are not"
              + OnePool.unpooledRule(part).map(rule -> ", because of " + rule.label()).orElse("")
              + "; the methods auto and simulate can follow them");
    }
    for (CallType type : part.centre().calls()) {
      Engines.require(Method.SIMULATE, SimulatorEngine.RULES, type.centre());
    }
    return settings.method() == Method.AUTO ? settings.withMethod(Method.SIMULATE) : settings;
  }

  private static String names(Operation part) {
    return part.centre().calls().stream()
        .map(type -> "\"" + type.name() + "\"")
        .collect(Collectors.joining(", "));
  }

  /** The settings by which plans like this one are judged, with no choice left to {@code auto}. */
  public static Settings judge(Settings settings, Operation staffed) {
    if (staffed.isNetwork()) {
      return new NetworkPart(staffed).settled(settings, EXACT_NETWORK_SECONDS);
    }
    Settings judge = null;
    for (Operation part : staffed.parts()) {
      if (!OnePool.holdsForAnyAgents(part)) {
        return simulating(settings, part);
      }
      Settings own = judge(settings, Problem.of(OnePool.pooled(part), part.grid()));
      boolean agrees =
          judge == null || (own.method() == judge.method() && own.group() == judge.group());
      judge = agrees ? own : settings.withMethod(Method.SKEW);
    }
    return Objects.requireNonNull(judge);
  }

  /** As {@link #judge(Settings, Operation)}, for one pool. */
  public static Settings judge(Settings settings, Problem staffed) {
    double hours = 0;
    for (int i = 0; i < staffed.grid().size() && settings.axis().isClock(); i++) {
      hours += staffed.grid().length(i) / 3600;
    }
    return Engines.settled(
        settings,
        Math.min(MAX_EXACT_SECONDS, EXACT_SECONDS + EXACT_SECONDS_PER_OPEN_HOUR * hours),
        staffed);
  }
}
