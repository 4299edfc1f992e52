package qtide.planning.internal.operation;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import qtide.exact.calls.SimulatedSkills;
import qtide.exact.calls.SkillSimulator;
import qtide.planning.internal.day.Opening;
import qtide.planning.internal.day.Problem;
import qtide.planning.internal.engine.SimulatorEngine;
import qtide.planning.internal.figures.DayFigures;
import qtide.planning.internal.settings.Settings;
import qtide.profiles.Grid;
import qtide.profiles.InputException;
import qtide.ratefunctions.queue.CallQueue;
import qtide.ratefunctions.queue.Centre;
import qtide.ratefunctions.queue.internal.Count;
import qtide.ratefunctions.queue.internal.IntervalTotals;
import qtide.ratefunctions.skills.CallType;
import qtide.ratefunctions.skills.SkillCentre;

/** Simulates queues that share their agents. */
final class SimulatedPart {
  /** A centre has forgotten its start after this many of its longest mean times. */
  private static final double WARM_UP = 50;

  private SimulatedPart() {}

  static OperationFigures solve(Settings settings, SkillCentre part, Grid shown) {
    if (settings.initial().values().stream().anyMatch(count -> count > 0)) {
      throw new InputException(
          "queues that share agents start empty or steady, and not from given counts");
    }
    double shortest =
        part.calls().stream()
            .mapToDouble(type -> type.centre().queue().meanHandleTime().min())
            .min()
            .orElseThrow();
    Function<Centre, Problem> onClock =
        queue ->
            Problem.of(
                settings.startsSteady() ? Opening.warmedUp(settings, queue, shown.from()) : queue,
                shown,
                shortest);
    Centre any = part.calls().get(0).centre();
    Grid grid = onClock.apply(any).grid();
    SkillCentre centre =
        part.withEachQueue(queue -> onClock.apply(queue).centre())
            .withAgents(
                group -> onClock.apply(any.withAgents(group.agents())).centre().queue().agents());
    var simulator =
        SkillSimulator.of(centre, grid)
            .startingAt(start(settings, part, shown))
            .answeringWithin(settings.answerWithin());
    SimulatedSkills day =
        (settings.replaysCounts() ? simulator.replayingCounts() : simulator)
            .simulate(settings.runs());

    var queues = new ArrayList<DayFigures>();
    for (int queue = 0; queue < centre.calls().size(); queue++) {
      CallType type = centre.calls().get(queue);
      var engine =
          new SimulatorEngine(
              settings.withAnswerWithin(type.answerWithin(settings.answerWithin())));
      DayFigures figures =
          engine.figures(
              new Problem(centre.withAllItsAgents(type), grid, grid.from(), shown),
              day.queues().get(queue));
      for (Map.Entry<Integer, IntervalTotals> closing : figures.closings().entrySet()) {
        closing.getValue().set(Count.BUSY_TIME, workAfter(closing.getKey(), queue, day));
      }
      queues.add(figures);
    }
    return new OperationFigures(
        queues,
        day.groups().stream()
            .map(group -> IntStream.range(0, grid.size()).mapToObj(group::totals).toList())
            .toList());
  }

  private static double start(Settings settings, SkillCentre part, Grid grid) {
    double longest = 0;
    for (CallType type : part.calls()) {
      CallQueue queue = type.centre().queue();
      longest =
          Math.max(
              longest,
              Math.max(
                  queue.meanHandleTime().max(),
                  queue.redials().occur() ? queue.redials().meanTime() : 0));
    }
    double warm = grid.from() - WARM_UP * longest;
    return settings.startsSteady() ? warm : Math.max(warm, settings.history().orElse(grid).from());
  }

  /** A group's work after closing is shared among its queues as its calls are. */
  private static double workAfter(int interval, int queue, SimulatedSkills day) {
    double work = 0;
    for (int group = 0; group < day.groups().size(); group++) {
      List<Double> answered = day.answered().get(group);
      double all = answered.stream().mapToDouble(Double::doubleValue).sum();
      work +=
          all > 0
              ? day.groups().get(group).after(interval).get(Count.BUSY_TIME)
                  * answered.get(queue)
                  / all
              : 0;
    }
    return work;
  }
}
