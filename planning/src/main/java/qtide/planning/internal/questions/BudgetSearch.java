package qtide.planning.internal.questions;

import java.nio.IntBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import qtide.planning.Method;
import qtide.planning.internal.objective.Objective;
import qtide.planning.internal.objective.Sampling;
import qtide.planning.internal.objective.WholeDays;
import qtide.planning.internal.operation.Operation;
import qtide.planning.internal.questions.Spending.Valued;
import qtide.ratefunctions.internal.InOrder;

/**
 * Spends paid hours where they answer the most calls in time. Service is not concave in the agents,
 * so it first compares plans that serve all intervals alike with plans that give some up. From the
 * best it climbs in rounds: each measures what more and fewer agents are worth in every cell, and a
 * {@link Knapsack} chooses among those moves. Not thread-safe.
 */
final class BudgetSearch {
  /** Cells that are measured in one solution are this many intervals apart. */
  private static final int STRIDE = 4;

  private static final int MOST_ROUNDS = 40;
  private static final int SIMULATED_ROUNDS = 4;

  /** The rounds end when single agents raise the service level by less than this share of it. */
  private static final double SETTLED = 5e-5;

  /** The choices that are tried on one round's measurements. */
  private static final int MOST_TRIES = 8;

  /**
   * Up to so many cells, every set of intervals is given up in turn, and every pair of cells
   * trades.
   */
  private static final int SMALL = 8;

  /** So many spreads above or below the guide, service is perfect or nil. */
  private static final double WIDEST = 8;

  /** A move must answer at least so many more calls in time, which a solver's errors do not. */
  private static final double LEAST_GAIN = 1e-5;

  /**
   * Other agents in one cell, and what that did to the worth of the intervals from the one before
   * it on.
   */
  @SuppressWarnings("ArrayRecordComponent") // Never changed, and never compared.
  private record Move(int cell, int agents, double cost, double gain, double[] effects)
      implements Knapsack.Option {}

  private final Objective objective;
  private final Operation operation;
  private final Spending spending;
  private final double budget;
  private final int size;
  private final int[] guide;
  private final int[] least;
  private final boolean isSimulated;
  private final boolean isSmall;

  /**
   * A search within a budget that the {@code least} plan keeps.
   *
   * @param guide a plan that serves all intervals alike
   */
  BudgetSearch(Objective objective, Spending spending, double budget, int[] guide, int[] least) {
    this.objective = objective;
    this.spending = spending;
    this.budget = budget;
    this.guide = guide;
    this.least = least;
    operation = objective.operation();
    size = operation.grid().size();
    isSimulated = objective.settings().method() == Method.SIMULATE;
    isSmall = guide.length <= SMALL && !isSimulated;
  }

  /**
   * The best plan that is found, and the calls that the budget answers in time if it gives nothing
   * up.
   */
  record Found(Valued best, double alike) {}

  Found run() {
    List<Valued> starts = new ArrayList<>(values(starts(), Sampling.ROUND));
    double alike = starts.get(0).inTime();
    Comparator<Valued> bestFirst =
        Comparator.comparing(Valued::holdsFloors).thenComparingDouble(Valued::worth).reversed();
    starts.sort(bestFirst);
    if (!isSmall) {
      spending.chargeDrops(hourWorth(starts.get(0)));
      starts = starts.stream().map(spending::charged).sorted(bestFirst).toList();
    }
    Valued best = starts.get(0);
    for (Valued start : starts.subList(0, isSmall ? Math.min(SMALL, starts.size()) : 1)) {
      Valued top = isSmall ? traded(climbed(start)) : climbed(start);
      best = top.beats(best) ? top : best;
    }
    return new Found(best, alike);
  }

  /** The calls that one more hour answers in time, where a plan has agents. */
  private double hourWorth(Valued plan) {
    int[] more = Arrays.stream(plan.agents()).map(agents -> agents > 0 ? agents + 1 : 0).toArray();
    double gain = spending.value(more, Sampling.ROUND).inTime() - plan.inTime();
    return gain > 0 ? gain / (spending.hours(more) - spending.hours(plan.agents())) : 0;
  }

  private List<Valued> values(List<int[]> plans, Sampling look) {
    var values = new Valued[plans.size()];
    InOrder.each(
        values.length,
        isSimulated ? 1 : objective.settings().threads(),
        k -> values[k] = spending.value(plans.get(k), look));
    return List.of(values);
  }

  /** Even plans that give up no interval, the quietest ones, or the last ones of each day. */
  private List<int[]> starts() {
    var givenUp = new ArrayList<IntPredicate>(List.of(i -> false));
    boolean mayGiveUp = objective.goals().stream().allMatch(Objective.Goal::isWholeDay);
    for (int set = 1; mayGiveUp && isSmall && set < 1 << size; set++) {
      givenUp.add(BitSet.valueOf(new long[] {set})::get);
    }
    List<Integer> byLoad =
        IntStream.range(0, size)
            .boxed()
            .sorted(Comparator.comparingInt(i -> operation.total(guide, i)))
            .toList();
    List<Integer> days = WholeDays.firsts(operation.grid(), objective.settings().axis());
    double shortfall = 1 - budget / spending.hours(guide);
    for (double hours :
        mayGiveUp && !isSmall && shortfall > 0
            ? List.of(0.5, 0.75, 1.0, 1.25)
            : List.<Double>of()) {
      double share = 1 - Math.pow(1 - shortfall, hours);
      givenUp.add(first(byLoad, share)::get);
      var late = new BitSet();
      for (int day = 1; day < days.size(); day++) {
        int end = days.get(day);
        late.or(
            first(
                IntStream.range(0, end - days.get(day - 1)).mapToObj(k -> end - 1 - k).toList(),
                share));
      }
      givenUp.add(late::get);
    }
    return Stream.concat(
            givenUp.stream().map(this::even),
            Stream.of(guide).filter(plan -> spending.hours(plan) <= budget))
        .map(IntBuffer::wrap)
        .distinct()
        .map(IntBuffer::array)
        .toList();
  }

  /** The first of some intervals, which have a share of the guide's agents in them all. */
  private BitSet first(List<Integer> intervals, double share) {
    double left = share * intervals.stream().mapToInt(i -> operation.total(guide, i)).sum();
    var first = new BitSet();
    for (int i : intervals) {
      first.set(i, left > operation.total(guide, i) / 2.0);
      left -= operation.total(guide, i);
    }
    return first;
  }

  /** The guide with as many spreads of agents added to each interval as the budget allows. */
  private int[] even(IntPredicate isGivenUp) {
    int[] plan = least;
    double low = -WIDEST * Objective.spread(Arrays.stream(guide).sum());
    for (double high = WIDEST; high - low > 1e-4; ) {
      double spreads = (low + high) / 2;
      int[] tried =
          IntStream.range(0, guide.length)
              .map(
                  cell ->
                      isGivenUp.test(cell % size)
                          ? least[cell]
                          : within(
                              cell,
                              (int)
                                  Math.round(
                                      guide[cell]
                                          * (1
                                              + spreads
                                                  / Objective.spread(
                                                      operation.total(guide, cell % size))))))
              .toArray();
      if (spending.hours(tried) <= budget) {
        plan = tried;
        low = spreads;
      } else {
        high = spreads;
      }
    }
    return plan;
  }

  private int within(int cell, int agents) {
    return Math.max(least[cell], Math.min(objective.boundsOf(cell / size).most(), agents));
  }

  /** The steps halve whenever a round gains little. */
  private Valued climbed(Valued start) {
    Valued now = start;
    int rounds = isSimulated ? SIMULATED_ROUNDS : MOST_ROUNDS;
    double peak = Objective.spread(Arrays.stream(guide).max().orElseThrow());
    double reach = 0.25;
    double first = 0;
    for (int round = 0; round < rounds; round++) {
      Valued next = moved(now, measured(now, reach));
      double gain = next.worth() - now.worth();
      now = next;
      if (gain <= (isSmall ? 0 : SETTLED * now.inTime()) && reach * peak < 1.5) {
        break;
      }
      if (Boolean.getBoolean("tr"))
        System.err.println(
            round
                + " reach "
                + reach
                + " "
                + now.worth()
                + " +"
                + gain
                + " solves "
                + Spending.N
                + " cpu "
                + ProcessHandle.current().info().totalCpuDuration().get());
      first = Math.max(first, gain);
      reach /= gain <= first / 4 || isSimulated ? 2 : 1;
      objective
          .settings()
          .report(isSimulated ? (round + 1.0) / rounds : (round + 1.0) / (round + 5));
    }
    return now;
  }

  /** The moves of each cell: a step of so many spreads up, and one down. */
  private List<List<Move>> measured(Valued now, double reach) {
    int[] agents = now.agents();
    IntUnaryOperator step =
        cell ->
            (int)
                Math.max(
                    1, Math.round(reach * Objective.spread(operation.total(agents, cell % size))));
    List<IntUnaryOperator> changes = List.of(step, cell -> -step.applyAsInt(cell));
    var plans = new ArrayList<int[]>(List.of(agents));
    for (IntUnaryOperator change : changes) {
      for (int set = 0; set < operation.groups() * STRIDE; set++) {
        int[] plan = agents.clone();
        for (int cell = set / STRIDE * size + set % STRIDE;
            cell < (set / STRIDE + 1) * size;
            cell += STRIDE) {
          plan[cell] = within(cell, agents[cell] + change.applyAsInt(cell));
        }
        if (!Arrays.equals(plan, agents)) {
          plans.add(plan);
        }
      }
    }
    List<Valued> values = values(plans, Sampling.SLOPE);
    List<List<Move>> moves =
        Stream.<List<Move>>generate(ArrayList::new).limit(agents.length).toList();
    for (Valued other : values) {
      for (int cell = 0; cell < agents.length && Double.isFinite(other.worth()); cell++) {
        int count = other.agents()[cell];
        if (count != agents[cell]) {
          double[] effects = effects(cell, values.get(0), other);
          moves
              .get(cell)
              .add(
                  new Move(
                      cell,
                      count,
                      spending.hours(cell, count) - spending.hours(cell, agents[cell]),
                      Arrays.stream(effects).sum() - LEAST_GAIN,
                      effects));
        }
      }
    }
    return moves;
  }

  private double[] effects(int cell, Valued before, Valued after) {
    return IntStream.range(cell % size - 1, cell % size - 1 + STRIDE)
        .mapToDouble(i -> i < 0 || i >= size ? 0 : after.byInterval()[i] - before.byInterval()[i])
        .toArray();
  }

  /**
   * The best of the moves together. Neighbours interfere, so those that let a choice down are
   * barred from the next.
   */
  private Valued moved(Valued now, List<List<Move>> moves) {
    for (int tries = 0; tries < (isSimulated ? MOST_TRIES / 2 : MOST_TRIES); tries++) {
      List<Move> chosen = Knapsack.best(moves, budget - spending.hours(now.agents()));
      if (chosen.isEmpty()) {
        break;
      }
      int[] plan = now.agents().clone();
      double[] expected = now.byInterval().clone();
      for (Move move : chosen) {
        plan[move.cell] = move.agents;
        int first = move.cell % size - 1;
        for (int i = Math.max(0, first); i < Math.min(size, first + STRIDE); i++) {
          expected[i] += move.effects[i - first];
        }
      }
      Valued next = spending.value(plan, Sampling.ROUND);
      if (next.beats(now)) {
        return next;
      }
      var hoped = new Valued(plan, 0, expected, 0, true);
      chosen.stream()
          .sorted(
              Comparator.comparingDouble(
                  (Move move) -> Arrays.stream(effects(move.cell, hoped, next)).sum()))
          .limit(1 + chosen.size() / 4)
          .forEach(move -> moves.get(move.cell).remove(move));
    }
    return now;
  }

  /**
   * Takes some agents from one cell, gives another all that the budget then allows, and does so
   * while any pair gains.
   */
  private Valued traded(Valued start) {
    var plans = new LinkedHashSet<IntBuffer>();
    for (int from = 0; from < guide.length; from++) {
      for (int to = 0; to < guide.length; to++) {
        for (int taken : new int[] {0, 1, 2, 3, start.agents()[from]}) {
          int[] plan = start.agents().clone();
          plan[from] = within(from, plan[from] - taken);
          int more = plan[to] + taken + (int) (WIDEST * Objective.spread(guide[to]));
          plan[to] = within(to, more);
          while (spending.hours(plan) > budget) {
            plan[to]--;
          }
          plans.add(IntBuffer.wrap(plan));
        }
      }
    }
    Valued best =
        values(plans.stream().map(IntBuffer::array).toList(), Sampling.ROUND).stream()
            .reduce(start, (one, other) -> other.beats(one) ? other : one);
    return best.holdsFloors() == start.holdsFloors() && best.worth() <= start.worth() + LEAST_GAIN
        ? start
        : traded(climbed(best));
  }
}
