package qtide.planning.internal.staffing;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import qtide.planning.Method;
import qtide.planning.internal.objective.Assessment;
import qtide.planning.internal.objective.Assessments;
import qtide.planning.internal.objective.Objective;
import qtide.planning.internal.objective.Sampling;
import qtide.planning.internal.objective.Slopes;
import qtide.planning.internal.operation.Operation;
import qtide.planning.internal.operation.OperationFigures;
import qtide.planning.internal.settings.Settings;

/**
 * Staffs any operation by any method, from solutions of the whole grid. From a draft, it moves
 * agents in rounds. Each round measures what an agent of each group is worth, and then mixes every
 * interval anew. The plan is then raised until it holds: on callers that the search never saw if it
 * is simulated, and otherwise exactly, after which every agent that can be spared is taken away.
 * Not thread-safe.
 */
public final class RoundSearch {
  /**
   * A goal of all queues hides how each fares, so later rounds doubt its exchanges up to this
   * share.
   */
  private static final double DOUBT = 0.15;

  /** A solver's plan is raised at most so many times. */
  private static final int MOST_RAISES = 40;

  private final Objective objective;
  private final BiFunction<Settings, Operation, OperationFigures> evaluator;
  private final Operation operation;
  private final int size;
  private final boolean isSimulated;
  private final Assessments assessments;
  private final DayLevels levels = new DayLevels();
  private final List<Map<List<Integer>, double[]>> seen;
  private int[] agents;
  private @Nullable Slopes slopes;

  /**
   * A search from a draft of the agents in each cell.
   *
   * @param objective whose settings leave no choice to {@code auto}
   */
  public RoundSearch(
      Objective objective,
      BiFunction<Settings, Operation, OperationFigures> evaluator,
      int[] draft) {
    this.objective = objective;
    this.evaluator = evaluator;
    operation = objective.operation();
    size = operation.grid().size();
    isSimulated = objective.settings().method() == Method.SIMULATE;
    agents = draft.clone();
    IntStream.range(0, size).forEach(i -> bound(draft, i));
    assessments =
        new Assessments(
            objective,
            (settings, plan) ->
                evaluator.apply(settings, objective.operation().staffed(cell -> plan[cell])));
    seen = Stream.<Map<List<Integer>, double[]>>generate(HashMap::new).limit(size).toList();
  }

  /**
   * Brings an interval within the bounds on all groups together, keeping the draft's proportions.
   */
  private void bound(int[] draft, int interval) {
    int total = operation.total(agents, interval);
    int gap = objective.boundsOfAll().clamp(total) - total;
    int step = Integer.signum(gap);
    for (int moved = 0; moved < Math.abs(gap); moved++) {
      IntStream.iterate(interval, cell -> cell < agents.length, cell -> cell + size)
          .filter(cell -> objective.boundsOf(cell / size).excess(agents[cell] + step) == 0)
          .boxed()
          .min(
              Comparator.comparingDouble(
                  cell -> step * (agents[cell] + step / 2.0) / (draft[cell] + 1e-9)))
          .ifPresent(cell -> agents[cell] += step);
    }
  }

  public StaffedOperation run() {
    // Stations that share no agents have no mix to find, so they settle sooner.
    int rounds =
        objective.independentGroups().size() == operation.groups() && operation.isNetwork()
            ? 4
            : isSimulated && Sampling.scale(operation) > 2 ? 10 : 6;
    int[] cheapest = null;
    double toBeat = Double.POSITIVE_INFINITY;
    for (int round = 0; round < rounds; round++) {
      Assessment now = assessments.of(agents, round < 2 ? Sampling.SLOPE : Sampling.ROUND, 0);
      if (round > 0) {
        levels.move(now, false);
      }
      if ((round >= 2 || !isSimulated) && now.meetsAll() && price(now, agents) < toBeat) {
        cheapest = agents;
        toBeat = price(now, agents);
      }
      if (round < 2 || (round % 2 == 1 && round + 2 < rounds)) {
        measureSlopes();
      }
      for (int i = 0; round >= 2 && i < size; i++) {
        seen.get(i)
            .put(Arrays.stream(column(agents, i)).boxed().toList(), levels.lastingMargins(now, i));
      }
      agents = mixed(now, 1.0 / (1 + round));
      objective.settings().report(0.7 * (round + 1) / rounds);
    }
    seen.forEach(Map::clear);
    Assessment last = confirmed();
    boolean holds = last.withCaution(0).meetsAll();
    if (cheapest != null && (toBeat < price(last, agents) || !holds)) {
      int[] raised = agents;
      agents = cheapest;
      Assessment other = confirmed();
      boolean wins =
          (price(other, agents) < price(last, raised) || !holds) && other.withCaution(0).meetsAll();
      last = wins ? other : last;
      agents = wins ? agents : raised;
    }
    if (!isSimulated) {
      agents =
          new Trimming(
                  objective,
                  plan -> assessments.of(plan, Sampling.ROUND, 0),
                  this::price,
                  Objects.requireNonNull(slopes),
                  agents,
                  last)
              .run();
    }
    int[] plan = agents;
    Operation staffed = operation.staffed(cell -> plan[cell]);
    OperationFigures figures =
        isSimulated
            ? last.figures()
            : evaluator.apply(objective.settings().withProgress(done -> {}), staffed);
    objective.settings().report(1);
    return new StaffedOperation(staffed, figures, null);
  }

  private void measureSlopes() {
    Function<int[], Assessment> assess =
        plan -> assessments.of(plan, Sampling.SLOPE, 0).withCaution(0);
    slopes =
        new Slopes(
            operation,
            agents,
            assess.apply(agents),
            assess,
            Slopes.Reach.NONE,
            isSimulated ? 1 : objective.settings().threads());
  }

  private Assessment confirmed() {
    for (int trial = 1; ; trial++) {
      Assessment now = assessments.of(agents, Sampling.TRIAL, trial);
      objective.settings().report(1 - 0.3 / (1 + trial));
      levels.move(now, true);
      boolean holds = Sampling.toPass(now, trial).meetsAll() && levels.keepUp(now);
      // Old slopes may go on asking for a group that no longer helps.
      if (!holds && trial > (isSimulated ? 2 : 1) && Integer.bitCount(trial) == 1) {
        measureSlopes();
      }
      int[] raised = holds ? agents : mixed(now, 0);
      if (Arrays.equals(raised, agents)
          || trial == (isSimulated ? Sampling.MOST_TRIALS : MOST_RAISES)) {
        return now;
      }
      agents = raised;
    }
  }

  private double price(Assessment assessment, int[] plan) {
    double cost = 0;
    double time = Double.MIN_NORMAL;
    for (int cell = 0; cell < plan.length; cell++) {
      time += plan[cell] * operation.grid().length(cell % size);
      cost +=
          plan[cell] * operation.grid().length(cell % size) * operation.group(cell / size).cost();
    }
    return assessment.price(cost, cost / time, plan);
  }

  /**
   * Each interval mixed anew, within a box as a share of its spread. With no box, agents are only
   * added.
   */
  private int[] mixed(Assessment now, double box) {
    int[] next = new int[agents.length];
    List<List<Integer>> independent = objective.independentGroups();
    double[] doubts =
        IntStream.range(0, now.closing())
            .mapToDouble(
                k -> now.scopeOf(k) == operation.queues() && box > 0 ? DOUBT * (1 - box) : 0)
            .toArray();
    for (int i = 0; i < size; i++) {
      double[][] worth = new double[operation.groups()][doubts.length];
      for (int k = 0; k < doubts.length; k++) {
        for (Slopes.Effect effect : Objects.requireNonNull(slopes).on(k, i)) {
          worth[effect.cell() / size][k] = effect.slope();
        }
      }
      int[] previous =
          i == 0 || operation.grid().hasGapBefore(i)
              ? new int[operation.groups()]
              : column(next, i - 1);
      double spread = Objective.spread(operation.total(agents, i));
      int room =
          (int) Math.max(box > 0.3 || objective.together().isEmpty() ? 2 : 1, box * spread / 2);
      int[] mix =
          new GroupMix(
                  objective,
                  new GroupMix.Known(
                      column(agents, i), levels.margins(now, i), worth, seen.get(i), doubts),
                  previous,
                  i)
              .cheapest(
                  independent, box > 0 ? room : 0, box > 0 ? room + 1 : (int) (2 + spread / 4));
      for (int group = 0; group < mix.length; group++) {
        next[group * size + i] = mix[group];
      }
    }
    return next;
  }

  private int[] column(int[] cells, int interval) {
    return IntStream.range(0, operation.groups())
        .map(group -> cells[group * size + interval])
        .toArray();
  }
}
