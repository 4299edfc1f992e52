package qtide.planning.internal.objective;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import qtide.planning.Measure;
import qtide.planning.Method;
import qtide.planning.internal.figures.DayFigures;
import qtide.planning.internal.operation.Operation;
import qtide.planning.internal.operation.OperationFigures;
import qtide.profiles.Grid;
import qtide.ratefunctions.queue.internal.Count;
import qtide.ratefunctions.queue.internal.IntervalTotals;
import qtide.ratefunctions.queue.internal.Level;
import qtide.ratefunctions.queue.internal.Ratio;

/**
 * A plan's figures against its objective, on scales where they are nearly linear in the agents:
 * shares as log-odds, and a mean wait as its logarithm. Each quantity has a value in every
 * interval. The first quantities are the goals: the margin by which one is met, which is infinite
 * where it does not apply, or for a whole day the log-odds of the service level. Immutable.
 */
public final class Assessment {
  // Shares that are nearer than this to 0 or 1 are lost in a solver's errors, or in a simulation's.
  private static final double EDGE = 1e-9;
  private static final double SIMULATED_EDGE = 2e-3;

  /**
   * Neighbouring intervals share their luck, which raises the error of their mean so many times.
   */
  private static final double SHARED_LUCK = 1.5;

  private final Objective objective;
  private final OperationFigures figures;
  private final List<Objective.Goal> goals;
  private final List<DayFigures> scopes;
  private final List<Integer> days;
  private final double caution;
  private final double[][] values;

  /** Counts {@code caution} standard errors against each simulated figure. */
  public Assessment(Objective objective, OperationFigures figures, double caution) {
    this.objective = objective;
    this.figures = figures;
    this.caution = caution;
    Operation operation = objective.operation();
    goals = objective.goals();
    scopes = Stream.concat(figures.queues().stream(), Stream.of(figures.together())).toList();
    days = WholeDays.firsts(operation.grid(), objective.settings().axis());
    values = new double[busy(operation.groups())][operation.grid().size()];
    for (int k = 0; k < goals.size(); k++) {
      Objective.Goal goal = goals.get(k);
      Arrays.setAll(values[k], i -> margin(goal, i));
    }
    for (int queue = 0; queue < operation.queues(); queue++) {
      DayFigures own = scopes.get(queue);
      Arrays.setAll(values[goals.size() + queue], i -> backlogMargin(own, i));
      var prices = new Prices(operation.queue(queue).centre(), objective.shrinkage());
      int last = own.grid().size() - 1;
      own.closings()
          .forEach(
              (i, closed) ->
                  values[closing()][i] +=
                      prices.closing(
                          own.grid().end(i),
                          own.intervals().get(i),
                          closed,
                          i == last && !objective.isCyclic()));
    }
    for (int group = 0; group < operation.groups(); group++) {
      List<IntervalTotals> own = figures.groups().get(group);
      Arrays.setAll(values[busy(group)], i -> busyShare(own.get(i)));
    }
  }

  private double margin(Objective.Goal goal, int interval) {
    DayFigures scope = scopes.get(goal.scope());
    double value = scope.get(goal.measure(), interval);
    double slack = Slack.of(goal.measure(), goal.bound(), scope.judged(interval));
    if (goal.isWholeDay() || Double.isInfinite(slack)) {
      return goal.isWholeDay() || slack < 0
          ? Slack.logOdds(goal.isWholeDay() ? value : 0, edge(goal))
          : slack;
    }
    double against = caution * error(scope, goal.measure(), interval);
    double margin =
        Slack.margin(
            goal.measure(),
            goal.bound(),
            Slack.isFloor(goal.measure()) ? value - against : value + against,
            edge(goal));
    return against > 0 ? margin : Math.copySign(margin, slack);
  }

  private double edge(Objective.Goal goal) {
    return isSimulated()
        ? Math.min(SIMULATED_EDGE, Math.min(goal.bound(), Math.abs(1 - goal.bound())) / 10 + EDGE)
        : EDGE;
  }

  private static double backlogMargin(DayFigures queue, int interval) {
    double room = Slack.FEW_CALLERS + queue.get(Measure.OFFERED, interval);
    double waiting = queue.get(Measure.MEAN_QUEUE, interval);
    return Double.isNaN(waiting)
        ? Double.POSITIVE_INFINITY
        : Math.log(room / (waiting + room / 20));
  }

  private static double busyShare(IntervalTotals group) {
    double atEnd =
        (group.get(Level.MEAN_SYSTEM) - group.get(Level.MEAN_QUEUE)) / group.get(Level.SERVERS);
    double share = Double.isFinite(atEnd) ? atEnd : Ratio.OCCUPANCY.of(group);
    return Double.isFinite(share) ? share : 1;
  }

  private static double error(DayFigures figures, Measure measure, int interval) {
    double[] errors = figures.standardErrors().get(measure);
    return errors == null || Double.isNaN(errors[interval]) ? 0 : errors[interval];
  }

  /** The same figures, with another number of standard errors against them. */
  public Assessment withCaution(double errors) {
    return new Assessment(objective, figures, errors);
  }

  public OperationFigures figures() {
    return figures;
  }

  public boolean isSimulated() {
    return scopes.get(0).method() == Method.SIMULATE;
  }

  public List<Objective.Goal> goals() {
    return goals;
  }

  /**
   * The quantity that prices the closed time after an interval. Between the goals and it, each
   * queue has the margin by which it ends an interval with fewer callers waiting than came in it.
   */
  public int closing() {
    return goals.size() + objective.operation().queues();
  }

  /** Whether a quantity is a margin of the stay level, which every station bears on. */
  public boolean isStay(int quantity) {
    return quantity < goals.size() && goals.get(quantity).measure() == Measure.STAY_LEVEL;
  }

  /** The mean time that callers spend in a network. */
  public double meanStay() {
    return Ratio.STAY.of(scopes.get(scopes.size() - 1).open());
  }

  /** Whether a quantity answers to a set of groups that share no queue with the others. */
  public boolean answersTo(int quantity, List<Integer> groups) {
    if (quantity >= closing()) {
      return groups.contains(quantity - busy(0));
    }
    return groups.stream()
        .anyMatch(group -> objective.operation().serves(group, scopeOf(quantity)));
  }

  List<List<Integer>> independentGroups() {
    return objective.independentGroups();
  }

  /** The quantity that is the share of a group's agents who are on a call at the end. */
  public int busy(int group) {
    return closing() + 1 + group;
  }

  /** The scope of a quantity before {@link #closing}. */
  public int scopeOf(int quantity) {
    return quantity < goals.size() ? goals.get(quantity).scope() : quantity - goals.size();
  }

  public int quantities() {
    return values.length;
  }

  public double get(int quantity, int interval) {
    return values[quantity][interval];
  }

  /** The first interval of each whole day, and then the end of the last. */
  public List<Integer> days() {
    return days;
  }

  /** The calls that an interval's service level is a share of, in a goal's scope. */
  public double counted(int goal, int interval) {
    DayFigures scope = scopes.get(scopeOf(goal));
    return Ratio.serviceLevel(scope.rule()).denominator(scope.intervals().get(interval));
  }

  /** The share of a day's calls that are answered in time beyond a whole day's goal. */
  public double surplus(int goal, int day) {
    DayFigures whole = scopes.get(scopeOf(goal)).slice(days.get(day), days.get(day + 1));
    IntervalTotals open = whole.open();
    double error = 0;
    for (int i = 0; i < whole.grid().size(); i++) {
      error =
          Math.hypot(
              error,
              error(whole, Measure.SERVICE_LEVEL, i)
                  * whole.intervals().get(i).get(Count.FIRST_ATTEMPTS)
                  / open.get(Count.FIRST_ATTEMPTS));
    }
    double surplus =
        Ratio.serviceLevel(whole.rule()).of(open)
            - goals.get(goal).bound()
            - SHARED_LUCK * caution * error;
    return Double.isNaN(surplus) ? 0 : surplus;
  }

  /** Whether a goal is missed in an interval, or in the whole day that holds it. */
  public boolean misses(int goal, int interval) {
    if (!goals.get(goal).isWholeDay()) {
      return values[goal][interval] < 0;
    }
    int found = Collections.binarySearch(days, interval);
    return surplus(goal, found >= 0 ? found : -found - 2) < 0;
  }

  public boolean meetsAll() {
    return IntStream.range(0, goals.size())
        .allMatch(k -> IntStream.range(0, values[k].length).noneMatch(i -> misses(k, i)));
  }

  /**
   * The paid time's cost, and at its mean rate all that comes beyond it.
   *
   * @param people in each cell
   * @param rate the mean cost of a unit of paid time
   */
  public double price(double cost, double rate, int[] people) {
    Grid grid = objective.operation().grid();
    double extra =
        scopes.get(scopes.size() - 1).open().get(Count.OVERTIME)
            + Arrays.stream(values[closing()]).sum();
    for (int group = 0; group < objective.operation().groups(); group++) {
      Prices prices = objective.pricesOf(group);
      for (int i = objective.isCyclic() ? 0 : 1; i < grid.size() && !prices.hasOvertime(); i++) {
        int drop =
            people[group * grid.size() + Math.floorMod(i - 1, grid.size())]
                - people[group * grid.size() + i];
        extra +=
            i > 0 && grid.hasGapBefore(i) ? 0 : Math.max(0, drop) * prices.drop(grid.start(i), 0);
      }
    }
    return cost + rate * extra;
  }
}
