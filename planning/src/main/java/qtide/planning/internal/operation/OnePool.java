package qtide.planning.internal.operation;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import qtide.planning.Measure;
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
import qtide.ratefunctions.queue.internal.Rule;
import qtide.ratefunctions.queue.internal.Steps;
import qtide.ratefunctions.skills.AgentGroup;
import qtide.ratefunctions.skills.CallType;

/**
 * A part of a centre that behaves as one first-come, first-served queue, and can be solved as one.
 */
public final class OnePool {
  /**
   * The rules under which like calls of several queues are one stream. Lines and bursts are each
   * queue's own.
   */
  private static final Set<Rule> RULES =
      EnumSet.of(
          Rule.HANDLE_TIME_LAW,
          Rule.PATIENCE_LAW,
          Rule.FIXED_PATIENCE,
          Rule.REDIALS,
          Rule.VOLUME_CV,
          Rule.FINISH_CALLS,
          Rule.BACKLOG_WAITS,
          Rule.BALK,
          Rule.CONCURRENCY,
          Rule.AVAILABILITY,
          Rule.SHORT_ABANDONS,
          Rule.ANSWERED_ONLY);

  private OnePool() {}

  /** Whether it is one pool with the agents that it has. */
  static boolean holds(Operation part) {
    return holds(
        part, part.centre().groups().stream().anyMatch(group -> !group.agents().isConstant()));
  }

  public static boolean holdsForAnyAgents(Operation part) {
    return holds(part, true);
  }

  private static boolean holds(Operation part, boolean agentsChange) {
    if (part.isNetwork()) {
      return false;
    }
    if (part.queues() == 1) {
      // Those who leave one group are not drawn from all the agents.
      return part.groups() == 1
          || (!(agentsChange && part.queue(0).centre().shiftEnd() == ShiftEnd.FINISH)
              && part.centre().groups().stream()
                  .allMatch(group -> group.slowdown() == part.group(0).slowdown()));
    }
    return part.groups() == 1
        && part.group(0).serves().size() == 1
        && unpooledRule(part).isEmpty()
        && part.centre().calls().stream()
            .allMatch(type -> areLike(part.queue(0), type, part.grid()));
  }

  /** A rule that keeps a part's queues from being one stream. */
  static Optional<Rule> unpooledRule(Operation part) {
    return part.centre().calls().stream()
        .filter(type -> part.queues() > 1)
        .flatMap(type -> Rule.unclaimed(type.centre(), RULES).stream())
        .findFirst();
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
        && rules.apply(one).equals(rules.apply(other))
        && Steps.areEqual(one.centre().queue().meanHandleTime(), centre.queue().meanHandleTime())
        && Steps.areEqual(one.centre().queue().meanPatience(), centre.queue().meanPatience())
        && Steps.areEqual(one.centre().volumeCv(), centre.volumeCv());
  }

  /** All the part's calls and agents as one queue, at the speed of its first group. */
  public static Centre pooled(Operation part) {
    Centre all = part.centre().withAllItsAgents(part.queue(0));
    Piecewise calls = Steps.sum(part.centre().calls(), type -> type.centre().queue().arrivalRate());
    return slowed(all.withQueue(all.queue().withArrivalRate(calls)), part.group(0));
  }

  /** A queue at the speed of a group. */
  public static Centre slowed(Centre queue, AgentGroup group) {
    return group.slowdown() == 1
        ? queue
        : queue.withQueue(
            queue
                .queue()
                .withMeanHandleTime(queue.queue().meanHandleTime().times(group.slowdown())));
  }

  /** The settings with the pool's own threshold. */
  public static Settings settings(Settings base, Operation part) {
    return base.withAnswerWithin(part.queue(0).answerWithin(base.answerWithin()));
  }

  /** The pool's figures, shared among the part's queues and groups. */
  public static OperationFigures split(Operation part, DayFigures all) {
    if (part.isOneQueue()) {
      return new OperationFigures(List.of(all), List.of(all.intervals()));
    }
    all.remarks()
        .note(
            part.queues() > 1
                ? "like calls that share one pool are solved as one queue; its counts of callers"
                    + " are split by each row's calls"
                : "groups that serve one queue at one speed are solved as one pool, and each is"
                    + " shown with its occupancy");
    return new OperationFigures(
        part.centre().calls().stream()
            .map(type -> part.queues() == 1 ? all : shareOf(type, all))
            .toList(),
        part.centre().groups().stream()
            .map(
                group ->
                    IntStream.range(0, part.grid().size())
                        .mapToObj(i -> shareOf(group, part.groups(), all, i))
                        .toList())
            .toList());
  }

  private static IntervalTotals shareOf(
      AgentGroup group, int groups, DayFigures all, int interval) {
    IntervalTotals pool = all.intervals().get(interval);
    double agents = group.agents().average(all.grid().start(interval), all.grid().end(interval));
    var own = new IntervalTotals();
    own.add(pool.get(Level.AGENTS) > 0 ? agents / pool.get(Level.AGENTS) : 1.0 / groups, pool);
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
    errors.keySet().retainAll(OperationFigures.RATIOS);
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
