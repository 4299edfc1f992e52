package qtide.scheduling.internal.queue;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import qtide.planning.Measure;
import qtide.planning.Method;
import qtide.planning.internal.day.Problem;
import qtide.planning.internal.engine.ChainEngine;
import qtide.planning.internal.figures.DayFigures;
import qtide.planning.internal.staffing.Fewest;
import qtide.planning.internal.staffing.Slack;
import qtide.profiles.Grid;
import qtide.profiles.Piecewise;
import qtide.ratefunctions.internal.InOrder;
import qtide.ratefunctions.queue.Centre;
import qtide.ratefunctions.queue.ServiceLevelRule;

/**
 * The fewest people with whom each interval could reach its service level, if it began with no
 * callers and ample agents followed it. No schedule that meets the target has fewer.
 */
public final class BestCase {
  private BestCase() {}

  /**
   * Empty unless that is sure. It rests on the exact method, and on a service level that more
   * callers ahead can only lower.
   */
  public static Optional<Demand> of(Workplace place, Demand guess) {
    Centre centre = place.centre();
    Double level = place.brief().targets().bounds().get(Measure.SERVICE_LEVEL);
    boolean isSure =
        place.settings().method() == Method.EXACT
            && centre.queue().isMarkov()
            && centre.serviceLevelRule() == ServiceLevelRule.OFFERED
            && !centre.limitsLines()
            && centre.balk() == 0
            && !centre.queue().redials().occur();
    if (level == null || !isSure) {
      return Optional.empty();
    }
    var engine =
        new ChainEngine(place.settings().startingFrom(Map.of()).ignoringLongWaits().withThreads(1));
    Demand least = Demand.least(place);
    var fewest = new Integer[place.grid().size()];
    InOrder.each(
        fewest.length,
        place.settings().threads(),
        i -> {
          int ample = 4 * guess.least(i) + 100;
          IntToDoubleFunction slack =
              people -> {
                Grid alone = place.grid().slice(i, i + 1);
                var agents =
                    Piecewise.steps(
                        new double[] {alone.from(), alone.to()},
                        new double[] {place.agents(people), 1e6});
                DayFigures figures = engine.solve(Problem.of(centre.withAgents(agents), alone));
                return Slack.of(Measure.SERVICE_LEVEL, level, measure -> figures.get(measure, 0));
              };
          fewest[i] =
              Fewest.passing(
                      slack,
                      guess.least(i),
                      1 + guess.least(i) / 50,
                      least.least(i),
                      Math.max(least.least(i), ample))
                  .orElse(ample);
        });
    return Optional.of(new Demand(place, List.of(fewest)));
  }
}
