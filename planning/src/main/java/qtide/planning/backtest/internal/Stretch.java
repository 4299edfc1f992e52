package qtide.planning.backtest.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import qtide.planning.Forecast;
import qtide.planning.Forecaster;
import qtide.planning.Measure;
import qtide.planning.Targets;
import qtide.planning.backtest.Approach;
import qtide.planning.backtest.Outcome;
import qtide.planning.internal.figures.DayFigures;
import qtide.planning.internal.figures.ForecastColumns;
import qtide.planning.internal.objective.Objective;
import qtide.planning.internal.objective.Shrinkage;
import qtide.planning.internal.objective.Slack;
import qtide.planning.internal.operation.OperationFigures;
import qtide.profiles.Grid;
import qtide.profiles.Piecewise;
import qtide.profiles.Profile;
import qtide.ratefunctions.queue.internal.Count;
import qtide.ratefunctions.queue.internal.IntervalTotals;
import qtide.ratefunctions.queue.internal.Steps;

/**
 * Days that are replayed in one run, after the lead-in of the first. The run is on the history's
 * own rows, so that each keeps its count, and its figures are added up to the planned intervals.
 */
final class Stretch {
  private final List<PlannedDay> days;
  private final DayPlanner planner;
  private final List<Targets> targets;
  private final boolean isFractional;
  private final double shrinkage;
  private final Grid intervals;

  /** The day whose plan staffs each interval. */
  private final List<PlannedDay> staffedBy = new ArrayList<>();

  private final Grid rows;
  private final List<Profile> counted;
  private final List<double[]> counts;

  Stretch(
      List<PlannedDay> days,
      List<Profile> histories,
      DayPlanner planner,
      Forecaster settings,
      double shrinkage) {
    this.days = days;
    this.planner = planner;
    this.shrinkage = shrinkage;
    Objective objective = planner.objective(settings);
    targets =
        IntStream.range(0, objective.operation().queues()).mapToObj(objective::alone).toList();
    isFractional = objective.parts() > 1;
    var grids = new ArrayList<Grid>();
    for (PlannedDay plan : days) {
      Grid own = plan.day.grid();
      Grid grid = grids.isEmpty() && plan.leadIn != null ? plan.leadIn.followedBy(own) : own;
      grids.add(grid);
      IntStream.range(0, grid.size()).forEach(unused -> staffedBy.add(plan));
    }
    intervals = Rows.inTurn(grids);
    rows = Steps.cut(List.of(intervals), histories.stream().map(Profile::grid).toList());
    counted = histories.stream().map(history -> Rows.on(history, rows)).toList();
    counts = counted.stream().map(queue -> Rows.values(queue, Profile.CALLS).toArray()).toList();
  }

  /** The outcome of each day. */
  List<Outcome> replay(Approach approach, Forecaster simulator) {
    List<Piecewise> agents =
        IntStream.range(0, days.get(0).staffing(approach).agents().size())
            .mapToObj(group -> agents(approach, group))
            .toList();
    List<Forecast> queues = planner.replay(counted, agents, simulator);
    var outcomes = new ArrayList<Outcome>();
    for (PlannedDay plan : days) {
      Grid grid = plan.day.grid();
      List<IntervalTotals> promised = plan.staffing(approach).promised();
      var replayed = new ArrayList<ReplayedInterval>();
      for (int i = 0; i < grid.size(); i++) {
        replayed.add(
            interval(
                grid.start(i),
                grid.end(i),
                promised.get(plan.firstInterval() + i),
                agents,
                queues));
      }
      outcomes.add(new Outcome(replayed, queues.get(0).figures().rule()));
    }
    return outcomes;
  }

  private Piecewise agents(Approach approach, int group) {
    return Steps.over(
        intervals,
        i -> staffedBy.get(i).staffing(approach).agents().get(group).at(intervals.start(i)));
  }

  private ReplayedInterval interval(
      double from,
      double to,
      IntervalTotals promised,
      List<Piecewise> agents,
      List<Forecast> queues) {
    int first = rows.intervalAt(from);
    int last = rows.intervalAt(Math.nextDown(to)) + 1;
    var delivered = new IntervalTotals();
    double calls = 0;
    double extraTime = 0;
    boolean isMissed = false;
    for (double[] ofQueue : counts) {
      calls += Arrays.stream(ofQueue, first, last).sum();
    }
    for (int queue = 0; queue < queues.size(); queue++) {
      Forecast part = queues.get(queue).slice(first, last);
      delivered.add(1, OperationFigures.counted(part.figures(), part.figures().open()));
      extraTime += part.overtime() + part.workAfterClosing();
      isMissed |= misses(part, targets.get(queue));
    }
    double staffed = 0;
    double scheduled = 0;
    for (Piecewise group : agents) {
      double people = group.at(from);
      staffed += people;
      scheduled +=
          isFractional ? people / (1 - shrinkage) : (double) Shrinkage.scheduled(people, shrinkage);
    }
    delivered.set(Count.STAFFED_TIME, staffed * (to - from));
    return new ReplayedInterval(
        promised,
        delivered,
        calls,
        staffed * (to - from),
        scheduled * (to - from),
        extraTime,
        isMissed);
  }

  private static boolean misses(Forecast part, Targets targets) {
    IntervalTotals totals = part.figures().open();
    List<Measure> missed =
        Slack.missed(
            targets,
            DayFigures.judged(
                totals,
                measure -> ForecastColumns.figure(measure, part.figures().rule()).of(totals)));
    return !missed.isEmpty();
  }
}
