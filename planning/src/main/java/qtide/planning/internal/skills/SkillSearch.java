package qtide.planning.internal.skills;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import qtide.planning.Method;
import qtide.planning.internal.settings.Settings;
import qtide.profiles.Grid;
import qtide.ratefunctions.queue.Centre;
import qtide.ratefunctions.queue.ShiftEnd;
import qtide.ratefunctions.skills.SkillCentre;

/**
 * Staffs groups that share calls, by simulation. From a draft, it moves agents between groups in
 * rounds. Each round measures what an agent of each group is worth, on the same callers throughout,
 * and then mixes every interval anew. The plan is at last tried on callers that the search never
 * saw, and raised until it holds for them. Not thread-safe.
 */
public final class SkillSearch {
  // Replications for a centre of the usual size: of a slope, of a round's own plan, and of a trial.
  private static final int FOR_SLOPES = 120;
  private static final int FOR_ROUNDS = 500;
  private static final int FOR_TRIALS = 1600;

  /** The calls in an interval of that size. A smaller centre is quicker, and gets more. */
  private static final double USUAL_CALLS = 600;

  private static final int MOST_TRIALS = 8;

  /** A plan is made this many of a trial's standard errors better than its targets. */
  private static final double CAUTION = 2;

  /**
   * A goal of all queues hides how each fares, so later rounds doubt its exchanges up to this
   * share.
   */
  private static final double DOUBT = 0.15;

  /** Slopes are averaged over this many intervals on either side, since each alone is noisy. */
  private static final int SMOOTHING = 3;

  /** A drop costs this many handle times where calls are cut off, which keeps a plan smooth. */
  private static final double STEP_CHARGE = 0.1;

  private final SkillBrief brief;
  private final Margins margins;
  private final Grid grid;
  private final int groups;
  private final double scale;
  private final List<Map<List<Integer>, double[]>> seen;
  private int[][] agents;

  /** By interval, by group and then by goal. */
  private double[][][] slopes = {};

  /** A plan, and what it delivered on fresh callers. */
  public record Found(SkillCentre centre, SkillFigures figures) {}

  SkillSearch(SkillBrief brief, int[][] draft) {
    this.brief = brief;
    margins = new Margins(brief);
    grid = brief.centre().hours();
    groups = draft.length;
    agents = draft;
    seen = Stream.<Map<List<Integer>, double[]>>generate(HashMap::new).limit(grid.size()).toList();
    double calls =
        brief.centre().calls().stream()
            .mapToDouble(
                type -> type.centre().queue().arrivalRate().integral(grid.from(), grid.to()))
            .sum();
    scale = Math.max(0.25, Math.min(10, USUAL_CALLS / (20 + calls / grid.size())));
  }

  Found run() {
    int rounds = scale > 2 ? 10 : 6;
    int[][] cheapest = null;
    for (int round = 0; round < rounds; round++) {
      int replications = round < 2 ? FOR_SLOPES : FOR_ROUNDS;
      SkillFigures figures = simulate(agents, replications, 0);
      double caution = CAUTION * Math.sqrt((double) replications / FOR_TRIALS);
      if (round > 0) {
        margins.relevel(figures, caution, false);
      }
      double[][] now = margins.of(figures, caution);
      if (round >= 2
          && margins.hold(figures, caution)
          && (cheapest == null || cost(agents) < cost(cheapest))) {
        cheapest = agents;
      }
      if (round < 2 || (round % 2 == 1 && round + 2 < rounds)) {
        measureSlopes(round < 2 ? figures : simulate(agents, FOR_SLOPES, 0));
      }
      for (int i = 0; round >= 2 && i < grid.size(); i++) {
        seen.get(i)
            .put(Arrays.stream(column(agents, i)).boxed().toList(), remembered(column(now, i)));
      }
      agents = mixed(now, 1.0 / (1 + round));
      brief.settings().report(0.7 * (round + 1) / rounds);
    }
    seen.forEach(Map::clear);
    Found last = confirmed();
    if (cheapest != null && cost(cheapest) < cost(agents)) {
      double toBeat = cost(agents);
      agents = cheapest;
      Found other = confirmed();
      return cost(agents) < toBeat && margins.hold(other.figures, 0) ? other : last;
    }
    return last;
  }

  private Found confirmed() {
    for (int trial = 1; ; trial++) {
      SkillFigures figures = simulate(agents, FOR_TRIALS, trial);
      brief.settings().report(1 - 0.3 / (1 + trial));
      margins.relevel(figures, CAUTION, true);
      // The first trials must be passed by a standard error, so that luck does not pass them.
      int[][] raised =
          margins.hold(figures, 2 * trial <= MOST_TRIALS ? 1 : 0)
              ? agents
              : mixed(margins.of(figures, CAUTION), 0);
      if (Arrays.deepEquals(raised, agents) || trial == MOST_TRIALS) {
        return new Found(brief.staffed(agents), figures);
      }
      agents = raised;
    }
  }

  private SkillFigures simulate(int[][] plan, int replications, int stream) {
    Settings settings = brief.settings();
    return SkillEngine.solve(
        settings
            .withMethod(Method.SIMULATE)
            .withReplications((int) (scale * replications))
            .withSeed(settings.seed() * 100 + stream)
            .withProgress(done -> {}),
        brief.staffed(plan));
  }

  /** Adds to one group in every interval at once, so each slope includes what carries over. */
  private void measureSlopes(SkillFigures present) {
    double[][] before = margins.of(present, 0);
    slopes = new double[grid.size()][groups][margins.goals()];
    for (int group = 0; group < groups; group++) {
      int[][] more = agents.clone();
      int[] own = agents[group];
      more[group] = IntStream.range(0, own.length).map(i -> own[i] + step(i)).toArray();
      double[][] after = margins.of(simulate(more, FOR_SLOPES, 0), 0);
      for (int goal = 0; goal < margins.goals(); goal++) {
        for (int i = 0; i < grid.size(); i++) {
          double sum = 0;
          double weights = 0;
          for (int j = Math.max(0, i - SMOOTHING);
              j < Math.min(grid.size(), i + SMOOTHING + 1);
              j++) {
            double slope = (after[goal][j] - before[goal][j]) / step(j) * spread(j);
            double weight = Double.isFinite(slope) ? 1.0 / (1 + Math.abs(i - j)) : 0;
            sum += weight > 0 ? weight * slope : 0;
            weights += weight;
          }
          // A queue that is swamped or idle shows no slope, yet its own agents must help it.
          slopes[i][group][goal] =
              Math.max(margins.isServedBy(goal, group) ? 0.3 : 0, weights > 0 ? sum / weights : 0)
                  / spread(i);
        }
      }
    }
  }

  /** The agents over which an interval's service goes from poor to good. */
  private double spread(int interval) {
    return Math.sqrt(1.0 + Arrays.stream(column(agents, interval)).sum());
  }

  private int step(int interval) {
    return (int) Math.max(1, spread(interval) / 5);
  }

  /**
   * Each interval mixed anew, within a box as a share of its spread. With no box, agents are only
   * added.
   */
  private int[][] mixed(double[][] now, double box) {
    int[][] next = new int[groups][grid.size()];
    double[] doubts =
        IntStream.range(0, margins.goals())
            .mapToDouble(goal -> margins.isOfAllQueues(goal) && box > 0 ? DOUBT * (1 - box) : 0)
            .toArray();
    Centre any = brief.centre().calls().get(0).centre();
    for (int i = 0; i < grid.size(); i++) {
      double handleTimes = any.queue().meanHandleTime().at(grid.start(i)) / grid.length(i);
      int[] previous = i == 0 || grid.hasGapBefore(i) ? new int[groups] : column(next, i - 1);
      int room =
          (int) Math.max(box > 0.3 || brief.together().isEmpty() ? 2 : 1, box * spread(i) / 2);
      int[] mix =
          new Mixing(
                  brief,
                  new Mixing.Known(
                      column(agents, i), column(now, i), slopes[i], seen.get(i), doubts),
                  previous,
                  Math.min(
                      0.5, handleTimes * (any.shiftEnd() == ShiftEnd.FINISH ? 1 : STEP_CHARGE)))
              .cheapest(box > 0 ? room : 0, box > 0 ? room + 1 : (int) (2 + spread(i) / 4));
      for (int group = 0; group < groups; group++) {
        next[group][i] = mix[group];
      }
    }
    return next;
  }

  /** A whole day's level moves from round to round, so its margin is not worth keeping. */
  private double[] remembered(double[] byGoal) {
    return IntStream.range(0, byGoal.length)
        .mapToDouble(goal -> margins.isOfWholeDay(goal) ? Double.NaN : byGoal[goal])
        .toArray();
  }

  private double cost(int[][] plan) {
    double cost = 0;
    for (int group = 0; group < groups; group++) {
      for (int i = 0; i < grid.size(); i++) {
        cost += brief.centre().groups().get(group).cost() * plan[group][i] * grid.length(i);
      }
    }
    return cost;
  }

  private static int[] column(int[][] rows, int interval) {
    return Arrays.stream(rows).mapToInt(row -> row[interval]).toArray();
  }

  private static double[] column(double[][] rows, int interval) {
    return Arrays.stream(rows).mapToDouble(row -> row[interval]).toArray();
  }
}
