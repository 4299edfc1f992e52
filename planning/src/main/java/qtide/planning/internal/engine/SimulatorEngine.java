package qtide.planning.internal.engine;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.Set;
import qtide.exact.calls.CallSimulator;
import qtide.exact.calls.SimulatedDay;
import qtide.planning.Measure;
import qtide.planning.Method;
import qtide.planning.internal.day.Opening;
import qtide.planning.internal.day.Problem;
import qtide.planning.internal.figures.DayFigures;
import qtide.planning.internal.figures.ForecastColumns;
import qtide.planning.internal.settings.Settings;
import qtide.profiles.Grid;
import qtide.ratefunctions.internal.runs.Budget;
import qtide.ratefunctions.queue.CallQueue;
import qtide.ratefunctions.queue.Centre;
import qtide.ratefunctions.queue.internal.Count;
import qtide.ratefunctions.queue.internal.Figure;
import qtide.ratefunctions.queue.internal.IntervalTotals;
import qtide.ratefunctions.queue.internal.Rule;

/** Simulation caller by caller, with the true time laws. */
public record SimulatorEngine(Settings settings) implements Engine {
  /** Listed one by one, so that a new rule is not claimed before it is simulated. */
  public static final Set<Rule> RULES =
      Set.copyOf(
          EnumSet.of(
              Rule.HANDLE_TIME_LAW,
              Rule.PATIENCE_LAW,
              Rule.FIXED_PATIENCE,
              Rule.REDIALS,
              Rule.VOLUME_CV,
              Rule.ARRIVAL_SCV,
              Rule.FINISH_CALLS,
              Rule.BACKLOG_WAITS,
              Rule.LINES,
              Rule.BALK,
              Rule.CONCURRENCY,
              Rule.AVAILABILITY,
              Rule.SHORT_ABANDONS,
              Rule.ANSWERED_ONLY));

  // The work of a replication, in multiply-adds.
  private static final double PER_CALL = 350;
  private static final double PER_INTERVAL = 1500;

  private static final Set<Measure> WITHOUT_ERROR =
      Set.of(Measure.CALLS, Measure.AGENTS, Measure.P05_SYSTEM, Measure.P95_SYSTEM);

  @Override
  public Set<Rule> rules() {
    return RULES;
  }

  /**
   * The estimated seconds of one replication with so many attempts, and intervals of all queues.
   */
  public static double seconds(double attempts, double intervals) {
    return (PER_CALL * attempts + PER_INTERVAL * intervals) / Budget.OPERATIONS_PER_SECOND;
  }

  /** The estimated seconds of one replication, with any warm-up. */
  double secondsEach(Problem problem) {
    Centre centre = problem.centre();
    CallQueue.Start start = Opening.state(settings, centre, problem.start());
    CallQueue queue = Opening.warmedUp(settings, centre, problem.start()).queue();
    double calls = queue.arrivalRate().integral(start.time(), problem.grid().to());
    double attempts = (calls + start.system()) * (1 + queue.redials().probability());
    return seconds(attempts, problem.grid().size());
  }

  @Override
  public DayFigures solve(Problem problem) {
    CallSimulator simulator = Opening.simulator(settings, problem, problem.grid());
    simulator = settings.savesReplications() ? simulator.savingReplications() : simulator;
    simulator = settings.hasPrecision() ? simulator.withPrecision(settings.precision()) : simulator;
    return figures(problem, simulator.simulate(settings.runs()), Set.of(), false);
  }

  /**
   * The figures of a problem that has been simulated, alone or beside other queues.
   *
   * @param more measures beyond those of every queue
   * @param isRouted whether callers come from other stations too
   */
  public DayFigures figures(
      Problem problem, SimulatedDay day, Set<Measure> more, boolean isRouted) {
    Centre centre = problem.centre();
    Grid grid = problem.grid();
    var found = new Findings(problem);
    found.measures.addAll(more);
    found.take(day::totals, day::after);
    if (!isRouted) {
      found.intervals.forEach(SimulatorEngine::weighByExpectedCalls);
    }
    Settings ran = settings.withReplications(day.replications());
    found.remarks.note(ran.describeSimulation());
    for (Measure measure : found.measures) {
      if (!WITHOUT_ERROR.contains(measure)) {
        Figure figure = ForecastColumns.figure(measure, centre.serviceLevelRule());
        double[] column = new double[grid.size()];
        Arrays.setAll(column, i -> day.standardError(figure, i));
        found.standardErrors.put(measure, column);
      }
    }
    return found.figures(ran, Method.SIMULATE.label());
  }

  /**
   * The fates of first attempts enter a day's ratios by their known volume, and not by that drawn.
   */
  private static void weighByExpectedCalls(IntervalTotals totals) {
    double drawn = totals.get(Count.FIRST_ATTEMPTS);
    for (Count count :
        drawn > 0 ? EnumSet.range(Count.FIRST_ATTEMPTS, Count.WAIT) : Set.<Count>of()) {
      totals.set(count, totals.get(count) * totals.get(Count.CALLS) / drawn);
    }
  }
}
