package qtide.planning.internal.staffing;

import java.nio.IntBuffer;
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

  /** With so many groups, slopes cost more than all else. */
  private static final int MANY_GROUPS = 6;

  /** The standard errors that a plan's aim, and the trial that it then passes, come to. */
  private static final double EVIDENCE = Sampling.CAUTION + 1;

  private final Objective objective;
  private final BiFunction<Settings, Operation, OperationFigures> evaluator;
  private final Operation operation;
  private final int size;
  private final boolean isSimulated;

  /** Whether slopes are pooled over the day. A network's follow its lagging visits too closely. */
  private final boolean isPooled;

  /** The standard errors of a trial by which the plan is made better than its targets. */
  private final double aim;

  private final Assessments assessments;
  private final DayLevels levels = new DayLevels();
  private final List<Map<IntBuffer, double[]>> seen;
  private int[] agents;
  private @Nullable Slopes slopes;
  private int measurements;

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
    boolean isLong = Slopes.sharing(operation) > 1;
    isPooled = isSimulated && isLong && !operation.isNetwork();
    // The unluckiest of many margins is about so far off, and one miss costs a whole trial more.
    long margins = size * objective.goals().stream().filter(goal -> !goal.isWholeDay()).count();
    aim =
        isPooled
            ? Math.max(
                Sampling.CAUTION, Math.min(EVIDENCE, Math.sqrt(2 * Math.log(1.0 + margins)) - 0.4))
            : Sampling.CAUTION;
    agents = draft.clone();
    IntStream.range(0, size).forEach(i -> bound(draft, i));
    assessments =
        new Assessments(
            // A short grid is soon done, and compares its plans best on just the same callers.
            isLong ? objective.savingReplications(objective.settings()) : objective,
            (settings, plan) ->
                evaluator.apply(settings, objective.operation().staffed(cell -> plan[cell])));
    seen = Stream.<Map<IntBuffer, double[]>>generate(HashMap::new).limit(size).toList();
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
    // A whole day's level, and the exchanges that a common goal hides, take every round.
    boolean isBrief =
        isPooled
            && rounds == 6
            && operation.groups() >= MANY_GROUPS
            && objective.together().isEmpty()
            && objective.goals().stream().noneMatch(Objective.Goal::isWholeDay);
    rounds = isBrief ? 4 : rounds;
    for (int round = 0; round < rounds; round++) {
      boolean isClose = round >= (isBrief ? 3 : 2);
      Assessment now =
          assess(isClose ? Sampling.ROUND : isBrief ? Sampling.ROUGH : Sampling.SLOPE, 0);
      if (round > 0) {
        levels.move(now, false);
      }
      if ((isClose || !isSimulated) && now.meetsAll() && price(now, agents) < toBeat) {
        cheapest = agents;
        toBeat = price(now, agents);
      }
      if (!isClose || (round % 2 == 1 && round + 2 < rounds)) {
        measureSlopes();
      }
      for (int i = 0; isClose && i < size; i++) {
        seen.get(i).put(IntBuffer.wrap(column(agents, i)), levels.lastingMargins(now, i));
      }

      // Fewer rounds must go further, or they stop short of the best mix.
      agents = mixed(now, 1.0 / (isBrief ? Math.max(1, round) : 1 + round));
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

  private Assessment assess(Sampling look, int stream) {
    Assessment found = assessments.of(agents, look, stream);
    return aim > Sampling.CAUTION
        ? found.withCaution(look.caution() * aim / Sampling.CAUTION)
        : found;
  }

  private void measureSlopes() {
    Sampling look = isPooled ? Sampling.POOLED_SLOPE : Sampling.SLOPE;
    // Few callers would lead every round astray in the same way, so each measurement has new ones.
    int stream = isPooled ? -measurements++ : 0;
    Function<int[], Assessment> assess = plan -> assessments.of(plan, look, stream).withCaution(0);
    Assessment known = assess.apply(agents);
    slopes =
        isPooled
            ? Slopes.pooled(operation, agents, known, assess, objective.settings().threads())
            : new Slopes(
                operation,
                agents,
                known,
                assess,
                Slopes.Reach.NONE,
                isSimulated ? 1 : objective.settings().threads());
  }

  private Assessment confirmed() {
    for (int trial = 1; ; trial++) {
      Assessment now = assess(Sampling.TRIAL, trial);
      objective.settings().report(1 - 0.3 / (1 + trial));
      levels.move(now, true);
      // A trial that follows another has that one's evidence too.
      boolean isSecond = trial > 1 && 2 * trial <= Sampling.MOST_TRIALS;
      Assessment toPass = isSecond ? now.withCaution(EVIDENCE - aim) : Sampling.toPass(now, trial);
      boolean holds = toPass.meetsAll() && levels.keepUp(now);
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
