package qtide.planning.internal.skills;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import qtide.planning.Measure;
import qtide.planning.Targets;
import qtide.planning.internal.figures.DayFigures;
import qtide.planning.internal.staffing.Slack;
import qtide.planning.internal.staffing.WholeDays;
import qtide.ratefunctions.queue.internal.Count;
import qtide.ratefunctions.queue.internal.Ratio;
import qtide.ratefunctions.skills.SkillCentre;

/**
 * How far a simulated plan is inside each of its goals in each interval, on scales that are nearly
 * linear in the agents. A goal is a target of one queue or of all together.
 *
 * <p>Each queue has one more goal: that it ends no interval with more waiting than came in it. Slow
 * work could otherwise be left for after closing. A whole day's target becomes a level for all the
 * day's intervals, which is moved until the day as a whole is on target. Not thread-safe.
 */
final class Margins {
  /** A simulation cannot tell a share that is nearer than this to 0 or 1. */
  private static final double EDGE = 2e-3;

  /** So few callers may be left waiting in an interval that has no calls. */
  private static final double FEW = 0.1;

  private static final double DAMPING = 0.8;

  private enum Kind {
    INTERVAL,
    WHOLE_DAY,
    BACKLOG
  }

  /** The scope is the number of a queue, or the number of queues for all together. */
  private record Goal(int scope, Kind kind, Measure measure, double bound) {}

  private final SkillBrief brief;
  private final List<Goal> goals = new ArrayList<>();
  private final List<Integer> days;

  /** The level of a whole day's intervals, by goal and day. At first it is the day's target. */
  private final Map<List<Integer>, Double> levels = new HashMap<>();

  Margins(SkillBrief brief) {
    this.brief = brief;
    days = WholeDays.firsts(brief.centre().hours(), brief.settings().axis());
    int queues = brief.centre().calls().size();
    for (int scope = 0; scope <= queues; scope++) {
      double handleTime =
          brief.centre().calls().get(scope % queues).centre().queue().meanHandleTime().min();
      Targets targets = Slack.attainable(brief.targets().get(scope), handleTime);
      for (Map.Entry<Measure, Double> target : targets.bounds().entrySet()) {
        goals.add(new Goal(scope, Kind.INTERVAL, target.getKey(), target.getValue()));
      }
      if (targets.overallServiceLevel().isPresent()) {
        goals.add(
            new Goal(
                scope,
                Kind.WHOLE_DAY,
                Measure.SERVICE_LEVEL,
                targets.overallServiceLevel().getAsDouble()));
      }
      if (scope < queues) {
        goals.add(new Goal(scope, Kind.BACKLOG, Measure.MEAN_QUEUE, 0));
      }
    }
  }

  int goals() {
    return goals.size();
  }

  /** Whether a goal is that of one queue, whose calls a group takes. */
  boolean isServedBy(int goal, int group) {
    SkillCentre centre = brief.centre();
    int scope = goals.get(goal).scope;
    return scope < centre.calls().size()
        && centre.groups().get(group).skills().contains(centre.calls().get(scope).name());
  }

  /**
   * By goal and then by interval; infinite where a goal does not apply.
   *
   * @param caution how many standard errors to count against each figure
   */
  double[][] of(SkillFigures figures, double caution) {
    List<DayFigures> scopes = scopes(figures);
    double[][] margins = new double[goals.size()][figures.grid().size()];
    for (int k = 0; k < margins.length; k++) {
      Goal goal = goals.get(k);
      DayFigures scope = scopes.get(goal.scope);
      for (int day = 0; day + 1 < days.size(); day++) {
        double bound =
            goal.kind == Kind.WHOLE_DAY
                ? levels.getOrDefault(List.of(k, day), goal.bound)
                : goal.bound;
        for (int i = days.get(day); i < days.get(day + 1); i++) {
          margins[k][i] = margin(goal, bound, scope, i, goal.kind == Kind.INTERVAL ? caution : 0);
        }
      }
    }
    return margins;
  }

  private static List<DayFigures> scopes(SkillFigures figures) {
    var scopes = new ArrayList<>(figures.queues());
    scopes.add(figures.together());
    return scopes;
  }

  boolean isOfAllQueues(int goal) {
    return goals.get(goal).scope == brief.centre().calls().size();
  }

  boolean isOfWholeDay(int goal) {
    return goals.get(goal).kind == Kind.WHOLE_DAY;
  }

  boolean hold(SkillFigures figures, double caution) {
    double[][] margins = of(figures, caution);
    List<DayFigures> scopes = scopes(figures);
    return IntStream.range(0, margins.length)
        .allMatch(
            k ->
                isOfWholeDay(k)
                    ? IntStream.range(0, days.size() - 1)
                        .noneMatch(day -> surplus(goals.get(k), day(scopes, k, day), caution) < 0)
                    : Arrays.stream(margins[k]).allMatch(margin -> margin >= 0));
  }

  /**
   * Moves the level of each whole day's intervals by what the day as a whole is off its target.
   *
   * @param onlyAdds whether no interval will lose agents, so that the weakest must make up a
   *     shortfall
   */
  void relevel(SkillFigures figures, double caution, boolean onlyAdds) {
    List<DayFigures> scopes = scopes(figures);
    for (int k = 0; k < goals.size(); k++) {
      for (int day = 0; isOfWholeDay(k) && day + 1 < days.size(); day++) {
        DayFigures whole = day(scopes, k, day);
        double surplus = surplus(goals.get(k), whole, caution);
        double level =
            onlyAdds
                ? levelThatGains(whole, -surplus)
                : levels.getOrDefault(List.of(k, day), goals.get(k).bound) - DAMPING * surplus;
        levels.put(
            List.of(k, day), Double.isNaN(level) ? 0 : Math.max(0, Math.min(1 - EDGE, level)));
      }
    }
  }

  private DayFigures day(List<DayFigures> scopes, int goal, int day) {
    return scopes.get(goals.get(goal).scope).slice(days.get(day), days.get(day + 1));
  }

  private static double margin(
      Goal goal, double bound, DayFigures figures, int interval, double caution) {
    double value = figures.get(goal.measure, interval);
    if (goal.kind == Kind.BACKLOG) {
      double room = FEW + figures.get(Measure.CALLS, interval);
      return Math.log(room / (value + room / 20));
    }
    if (Slack.of(goal.measure, goal.bound, measure -> figures.get(measure, interval))
        == Double.POSITIVE_INFINITY) {
      return Double.POSITIVE_INFINITY;
    }
    double against =
        (goal.measure == Measure.SERVICE_LEVEL ? -caution : caution)
            * error(figures, goal.measure, interval);
    return Slack.margin(
        goal.measure,
        bound,
        value + against,
        Math.min(EDGE, Math.min(goal.bound, Math.abs(1 - goal.bound)) / 10 + 1e-9));
  }

  private static double error(DayFigures figures, Measure measure, int interval) {
    double[] errors = figures.standardErrors().get(measure);
    return errors == null || Double.isNaN(errors[interval]) ? 0 : errors[interval];
  }

  private static double surplus(Goal goal, DayFigures day, double caution) {
    double error = 0;
    double[] weights = weights(day);
    for (int i = 0; i < weights.length; i++) {
      error = Math.hypot(error, error(day, goal.measure, i) * weights[i]);
    }
    // Neighbouring intervals share their luck, which raises the error of their mean.
    return Ratio.serviceLevel(day.rule()).of(day.open()) - goal.bound - 1.5 * caution * error;
  }

  private static double[] weights(DayFigures day) {
    double calls = day.open().get(Count.CALLS);
    return IntStream.range(0, day.grid().size())
        .mapToDouble(i -> day.get(Measure.CALLS, i) / calls)
        .toArray();
  }

  /** The level to which the weakest intervals must rise for the day to gain so much. */
  private static double levelThatGains(DayFigures day, double gain) {
    double[] weights = weights(day);
    double level = 0;
    for (double step = 0.5; step > 1e-5 && gain > 0; step /= 2) {
      double gained = 0;
      for (int i = 0; i < weights.length; i++) {
        gained +=
            weights[i] > 0
                ? weights[i] * Math.max(0, level + step - day.get(Measure.SERVICE_LEVEL, i))
                : 0;
      }
      level += gained < gain ? step : 0;
    }
    return level;
  }
}
