package qtide.planning.internal.skills;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import qtide.planning.Measure;
import qtide.planning.internal.day.Problem;
import qtide.planning.internal.engine.Engines;
import qtide.planning.internal.figures.DayFigures;
import qtide.planning.internal.settings.Settings;
import qtide.profiles.Grid;
import qtide.profiles.Piecewise;
import qtide.ratefunctions.queue.CallQueue;
import qtide.ratefunctions.queue.Centre;
import qtide.ratefunctions.queue.ShiftEnd;
import qtide.ratefunctions.queue.internal.Count;
import qtide.ratefunctions.queue.internal.IntervalTotals;
import qtide.ratefunctions.queue.internal.Level;
import qtide.ratefunctions.queue.internal.Steps;
import qtide.ratefunctions.skills.AgentGroup;
import qtide.ratefunctions.skills.CallType;
import qtide.ratefunctions.skills.SkillCentre;

/**
 * A part of a centre that behaves as one first-come, first-served queue, and can be solved as one.
 */
final class OnePool {
  private OnePool() {}

  static boolean holds(SkillCentre part, Grid grid) {
    AgentGroup first = part.groups().get(0);
    if (part.calls().size() == 1) {
      // Those who leave one group are not drawn from all the agents.
      boolean anyLeave =
          part.calls().get(0).centre().shiftEnd() == ShiftEnd.FINISH
              && part.groups().stream().anyMatch(group -> !group.agents().isConstant());
      return part.groups().size() == 1
          || (!anyLeave
              && part.groups().stream().allMatch(group -> group.slowdown() == first.slowdown()));
    }
    return part.groups().size() == 1
        && first.serves().size() == 1
        && part.calls().stream().allMatch(type -> areLike(part.calls().get(0), type, grid));
  }

  private static boolean areLike(CallType one, CallType other, Grid grid) {
    Function<CallType, List<Object>> rules =
        type -> {
          Centre centre = type.centre();
          CallQueue queue = centre.queue();
          return List.of(
              queue.handleShape(),
              queue.patienceShape(),
              queue.redials(),
              centre.balk(),
              centre.serviceLevelRule(),
              centre.shortAbandon(Double.NaN),
              type.answerWithin());
        };
    Centre centre = other.centre();
    // A row's callers have the same fates in every queue only if their mix holds through the row.
    boolean isLevel =
        centre.queue().arrivalRate().isStepwise()
            && IntStream.range(0, grid.size())
                .allMatch(
                    i -> centre.queue().arrivalRate().nextBreak(grid.start(i)) >= grid.end(i));
    return isLevel
        && !centre.limitsLines()
        && centre.hasPoissonArrivals()
        && rules.apply(one).equals(rules.apply(other))
        && Steps.areEqual(one.centre().queue().meanHandleTime(), centre.queue().meanHandleTime())
        && Steps.areEqual(one.centre().queue().meanPatience(), centre.queue().meanPatience())
        && Steps.areEqual(one.centre().volumeCv(), centre.volumeCv());
  }

  /** All the part's calls and agents as one queue, at the speed of its first group. */
  static Centre pooled(SkillCentre part) {
    Centre all = part.withAllItsAgents(part.calls().get(0));
    CallQueue queue = all.queue();
    Piecewise calls =
        part.calls().size() == 1
            ? queue.arrivalRate()
            : Steps.sum(part.calls(), type -> type.centre().queue().arrivalRate());
    return SeparatePools.slowed(all.withQueue(queue.withArrivalRate(calls)), part.groups().get(0));
  }

  static SkillFigures solve(Settings base, SkillCentre part, Grid grid) {
    Settings settings =
        base.withAnswerWithin(part.calls().get(0).answerWithin(base.answerWithin()));
    Problem problem = Problem.of(settings, pooled(part), grid);
    DayFigures all = Engines.choose(settings, problem).solve(problem);
    if (part.calls().size() > 1) {
      all.remarks()
          .note(
              "like calls that share one pool are solved as one queue; its counts of callers are"
                  + " split by each row's calls");
    }
    if (part.groups().size() > 1) {
      all.remarks()
          .note(
              "groups that serve one queue at one speed are solved as one pool, and each is shown"
                  + " with its occupancy");
    }
    return new SkillFigures(
        part.calls().stream()
            .map(type -> part.calls().size() == 1 ? all : shareOf(type, all))
            .toList(),
        part.groups().stream()
            .map(
                group ->
                    IntStream.range(0, grid.size()).mapToObj(i -> shareOf(group, all, i)).toList())
            .toList());
  }

  private static IntervalTotals shareOf(AgentGroup group, DayFigures all, int interval) {
    IntervalTotals pool = all.intervals().get(interval);
    double agents = group.agents().average(all.grid().start(interval), all.grid().end(interval));
    var own = new IntervalTotals();
    own.add(pool.get(Level.AGENTS) > 0 ? agents / pool.get(Level.AGENTS) : 1, pool);
    return own;
  }

  private static DayFigures shareOf(CallType type, DayFigures all) {
    var intervals = new ArrayList<IntervalTotals>();
    var closings = new TreeMap<Integer, IntervalTotals>();
    double share = 0;
    for (int i = 0; i < all.grid().size(); i++) {
      IntervalTotals pool = all.intervals().get(i);
      double calls =
          type.centre().queue().arrivalRate().integral(all.grid().start(i), all.grid().end(i));
      // Those left in a row with no calls are of the last mix.
      share = pool.get(Count.CALLS) > 0 ? calls / pool.get(Count.CALLS) : share;
      IntervalTotals own = thinned(pool, share);
      List.of(Count.TIME, Count.STAFFED_TIME, Count.BUSY_TIME)
          .forEach(count -> own.set(count, pool.get(count)));
      intervals.add(own);
      IntervalTotals closed = all.closings().get(i);
      if (closed != null) {
        closings.put(i, thinned(closed, share));
      }
    }
    return new DayFigures(
        all.grid(),
        all.settings(),
        all.label(),
        all.rule(),
        intervals,
        closings,
        all.measures(),
        ratioErrors(all),
        all.remarks());
  }

  private static Map<Measure, double[]> ratioErrors(DayFigures all) {
    var errors = new EnumMap<Measure, double[]>(Measure.class);
    errors.putAll(all.standardErrors());
    errors
        .keySet()
        .retainAll(
            Set.of(
                Measure.SERVICE_LEVEL,
                Measure.P_WAIT,
                Measure.ASA,
                Measure.ABANDON_RATE,
                Measure.OCCUPANCY));
    return errors;
  }

  /** Each caller is of this queue by chance, so its counts are binomial given the pool's. */
  private static IntervalTotals thinned(IntervalTotals pool, double share) {
    var own = new IntervalTotals();
    own.add(share, pool);
    List.of(Level.AGENTS, Level.SERVERS).forEach(level -> own.set(level, pool.get(level)));
    Map.of(
            Level.MEAN_SYSTEM,
            Level.VAR_SYSTEM,
            Level.MEAN_QUEUE,
            Level.VAR_QUEUE,
            Level.MEAN_ORBIT,
            Level.VAR_ORBIT)
        .forEach(
            (mean, variance) -> {
              own.set(mean, share * pool.get(mean));
              own.set(
                  variance, share * (share * pool.get(variance) + (1 - share) * pool.get(mean)));
            });
    own.set(Level.COV_SYSTEM_ORBIT, share * share * pool.get(Level.COV_SYSTEM_ORBIT));
    return own;
  }
}
