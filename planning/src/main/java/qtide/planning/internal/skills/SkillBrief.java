package qtide.planning.internal.skills;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import qtide.planning.Measure;
import qtide.planning.Targets;
import qtide.planning.internal.settings.Settings;
import qtide.profiles.Grid;
import qtide.profiles.Piecewise;
import qtide.ratefunctions.skills.CallType;
import qtide.ratefunctions.skills.SkillCentre;

/**
 * What a plan for a centre with skills is asked for.
 *
 * @param targets those of each queue in the centre's order, and last those of all together
 * @param bounds the fewest and most agents of each group, and last of all groups together
 */
public record SkillBrief(
    SkillCentre centre, List<Targets> targets, List<Bounds> bounds, Settings settings) {

  Targets together() {
    return targets.get(targets.size() - 1);
  }

  /** The centre with so many agents, by group and then by interval. */
  SkillCentre staffed(int[][] agents) {
    Grid grid = centre.hours();
    double[] starts = IntStream.range(0, grid.size()).mapToDouble(grid::start).toArray();
    return centre.withAgents(
        group ->
            Piecewise.steps(
                starts,
                Arrays.stream(agents[centre.indexOfGroup(group.name())])
                    .asDoubleStream()
                    .toArray()));
  }

  /**
   * What a queue would be held to if it stood alone: its own targets, and the common ones that it
   * lacks.
   */
  public Targets alone(int queue) {
    Targets own = targets.get(queue);
    for (Map.Entry<Measure, Double> common : together().bounds().entrySet()) {
      if (!own.bounds().containsKey(common.getKey())) {
        own =
            common.getKey() == Measure.SERVICE_LEVEL
                ? own.withServiceLevel(common.getValue())
                : own.withAtMost(common.getKey(), common.getValue());
      }
    }
    OptionalDouble overall = together().overallServiceLevel();
    return own.overallServiceLevel().isEmpty() && overall.isPresent()
        ? own.withOverallServiceLevel(overall.getAsDouble())
        : own;
  }

  /** The settings with a queue's own threshold. */
  public Settings settingsOf(CallType type) {
    return settings.withAnswerWithin(type.answerWithin(settings.answerWithin()));
  }
}
