package qtide.planning.internal.operation;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import qtide.exact.calls.SimulatedSkills;
import qtide.exact.calls.SkillSimulator;
import qtide.planning.internal.day.Problem;
import qtide.planning.internal.engine.SimulatorEngine;
import qtide.planning.internal.figures.DayFigures;
import qtide.planning.internal.settings.Settings;
import qtide.profiles.Grid;
import qtide.ratefunctions.queue.internal.Count;
import qtide.ratefunctions.queue.internal.IntervalTotals;
import qtide.ratefunctions.skills.CallType;
import qtide.ratefunctions.skills.SkillCentre;

/** Simulates queues that share their agents, or pass callers on. */
final class SimulatedPart {
  private SimulatedPart() {}

  static OperationFigures solve(Settings settings, Operation part) {
    var clocked = ClockedPart.of(settings, part, true);
    SkillCentre centre = clocked.centre();
    Grid grid = clocked.grid();
    var simulator =
        SkillSimulator.of(centre, grid)
            .startingAt(clocked.start())
            .answeringWithin(settings.answerWithin());
    simulator = settings.replaysCounts() ? simulator.replayingCounts() : simulator;
    simulator = settings.savesReplications() ? simulator.savingReplications() : simulator;
    simulator = settings.hasPrecision() ? simulator.withPrecision(settings.precision()) : simulator;
    SimulatedSkills day = simulator.simulate(settings.runs());
    List<Problem> problems = clocked.problems();
    var queues = new ArrayList<DayFigures>();
    for (int queue = 0; queue < centre.calls().size(); queue++) {
      CallType type = centre.calls().get(queue);
      var engine =
          new SimulatorEngine(
              settings.withAnswerWithin(type.answerWithin(settings.answerWithin())));
      DayFigures figures =
          engine.figures(
              problems.get(queue),
              day.queues().get(queue),
              clocked.networkMeasures(),
              part.isNetwork() && centre.routes().feeds(queue));
      for (Map.Entry<Integer, IntervalTotals> closing : figures.closings().entrySet()) {
        closing.getValue().set(Count.BUSY_TIME, workAfter(closing.getKey(), queue, day));
      }
      queues.add(figures);
    }
    clocked.finish(queues);
    return new OperationFigures(
        queues,
        day.groups().stream()
            .map(group -> IntStream.range(0, grid.size()).mapToObj(group::totals).toList())
            .toList());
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
