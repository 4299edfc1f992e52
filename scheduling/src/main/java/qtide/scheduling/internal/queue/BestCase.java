package qtide.scheduling.internal.queue;

import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntConsumer;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import qtide.planning.Measure;
import qtide.planning.Method;
import qtide.planning.internal.day.Problem;
import qtide.planning.internal.engine.ChainEngine;
import qtide.planning.internal.figures.DayFigures;
import qtide.planning.internal.objective.Shrinkage;
import qtide.planning.internal.objective.Slack;
import qtide.planning.internal.staffing.ErlangPlan;
import qtide.planning.internal.staffing.Fewest;
import qtide.profiles.Grid;
import qtide.profiles.Piecewise;
import qtide.ratefunctions.internal.InOrder;
import qtide.ratefunctions.queue.Centre;
import qtide.ratefunctions.queue.internal.Rule;

/**
 * The fewest people with whom each interval could reach its service level, if it began with no
 * callers and ample agents followed it. No schedule that meets the target has fewer.
 */
public final class BestCase {
  /** The rules under which more callers ahead can only lower the service level. */
  private static final Set<Rule> RULES =
      EnumSet.of(
          Rule.VOLUME_CV,
          Rule.FINISH_CALLS,
          Rule.BACKLOG_WAITS,
          Rule.CONCURRENCY,
          Rule.AVAILABILITY);

  /** So many intervals are searched in turn, each from what the one before it found. */
  private static final int IN_TURN = 14;

  private BestCase() {}

  /** Empty unless that is sure. It rests on the exact method, and is for one queue. */
  public static Optional<Demand> of(ScheduleEvaluator evaluator, Demand guess) {
    Centre centre = ErlangPlan.inFirstGroup(evaluator.operation(), 0);
    Double level = evaluator.objective().alone(0).bounds().get(Measure.SERVICE_LEVEL);
    boolean isSure =
        evaluator.settings().method() == Method.EXACT
            && evaluator.operation().isOneQueue()
            && Rule.unclaimed(centre, RULES).isEmpty();
    if (level == null || !isSure) {
      return Optional.empty();
    }
    var engine =
        new ChainEngine(
            evaluator
                .objective()
                .settingsOf(0)
                .startingFrom(Map.of())
                .ignoringLongWaits()
                .withThreads(1));
    Demand least = Demand.least(evaluator);
    var fewest = new Integer[evaluator.grid().size()];
    IntConsumer search =
        i -> {
          int ample = 4 * guess.least(i) + 100;
          double share = i % IN_TURN == 0 ? 1 : (1.0 + fewest[i - 1]) / (1 + guess.least(i - 1));
          IntToDoubleFunction slack =
              people -> {
                Grid alone = evaluator.grid().slice(i, i + 1);
                var agents =
                    Piecewise.steps(
                        new double[] {alone.from(), alone.to()},
                        new double[] {
                          Shrinkage.present(people, evaluator.objective().shrinkage()), 1e6
                        });
                DayFigures figures = engine.solve(Problem.of(centre.withAgents(agents), alone));
                return Slack.of(Measure.SERVICE_LEVEL, level, measure -> figures.get(measure, 0));
              };
          fewest[i] =
              Fewest.passing(
                      slack,
                      (int) Math.round(share * guess.least(i)),
                      i % IN_TURN == 0 ? 1 + guess.least(i) / 20 : 1,
                      least.least(i),
                      Math.max(least.least(i), ample))
                  .orElse(ample);
        };
    InOrder.each(
        (fewest.length + IN_TURN - 1) / IN_TURN,
        evaluator.settings().threads(),
        turn ->
            IntStream.range(turn * IN_TURN, Math.min(fewest.length, (turn + 1) * IN_TURN))
                .forEach(search));
    return Optional.of(new Demand(evaluator, List.of(fewest)));
  }
}
