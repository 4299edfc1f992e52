package qtide.planning.internal.skills;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import qtide.planning.Method;
import qtide.planning.internal.figures.DayFigures;
import qtide.planning.internal.settings.Settings;
import qtide.profiles.Grid;
import qtide.profiles.InputException;
import qtide.ratefunctions.queue.internal.IntervalTotals;
import qtide.ratefunctions.skills.SkillCentre;

/** Solves a centre with skills. Each part that shares no agents with the rest is solved alone. */
public final class SkillEngine {
  private SkillEngine() {}

  /**
   * A part that is one pool goes to the settings' method, and {@code auto} simulates the others.
   */
  public static SkillFigures solve(Settings settings, SkillCentre described) {
    SkillCentre centre = described.withEachQueue(settings::appliedTo);
    centre.requireCommonRules();
    Grid grid = centre.hours();
    var queues = new DayFigures[centre.calls().size()];
    var groups =
        new ArrayList<List<IntervalTotals>>(Collections.nCopies(centre.groups().size(), List.of()));
    List<SkillCentre> parts = centre.parts();
    for (int k = 0; k < parts.size(); k++) {
      SkillCentre part = parts.get(k);
      SkillFigures found =
          solvePart(
              settings.reportingAs((double) k / parts.size(), (k + 1.0) / parts.size()),
              part,
              grid);
      for (int i = 0; i < part.calls().size(); i++) {
        queues[centre.indexOfCalls(part.calls().get(i).name())] = found.queues().get(i);
      }
      for (int i = 0; i < part.groups().size(); i++) {
        groups.set(centre.indexOfGroup(part.groups().get(i).name()), found.groups().get(i));
      }
    }
    return new SkillFigures(List.of(queues), groups);
  }

  private static SkillFigures solvePart(Settings settings, SkillCentre part, Grid grid) {
    if (settings.method() != Method.SIMULATE && OnePool.holds(part, grid)) {
      return OnePool.solve(settings, part, grid);
    }
    String names =
        part.calls().stream()
            .map(type -> "\"" + type.name() + "\"")
            .collect(Collectors.joining(", "));
    if (settings.method() != Method.SIMULATE && settings.method() != Method.AUTO) {
      throw new InputException(
          "the method "
              + settings.method().label()
              + " needs one pool of like calls, and the agents of "
              + names
              + " are not; the methods auto and simulate can follow them");
    }
    SkillFigures figures =
        SimulatedPart.solve(
            settings.method() == Method.AUTO ? settings.withMethod(Method.SIMULATE) : settings,
            part,
            grid);
    if (settings.method() == Method.AUTO) {
      figures
          .queues()
          .get(0)
          .remarks()
          .note("auto took simulate for " + names + ", which are not one pool of like calls");
    }
    return figures;
  }
}
