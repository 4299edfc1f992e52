package qtide.planning.internal.engine;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import qtide.planning.Method;
import qtide.planning.internal.chains.Affordability;
import qtide.planning.internal.chains.Solvers;
import qtide.planning.internal.day.Days;
import qtide.planning.internal.day.MixedRun;
import qtide.planning.internal.day.Opening;
import qtide.planning.internal.day.Pace;
import qtide.planning.internal.day.Problem;
import qtide.planning.internal.day.SolvedInterval;
import qtide.planning.internal.day.Stations;
import qtide.planning.internal.figures.DayFigures;
import qtide.planning.internal.figures.Remarks;
import qtide.planning.internal.settings.Settings;
import qtide.profiles.ComputationException;
import qtide.profiles.Grid;
import qtide.ratefunctions.Chain;
import qtide.ratefunctions.queue.Centre;
import qtide.ratefunctions.queue.internal.IntervalTotals;
import qtide.ratefunctions.queue.internal.Rule;

/** The queue's chain, solved exactly or by a limit. The settings name the method. */
public record ChainEngine(Settings settings) implements Engine {
  @Override
  public Set<Rule> rules() {
    Set<Rule> rules =
        EnumSet.of(
            Rule.HANDLE_TIME_LAW,
            Rule.PATIENCE_LAW,
            Rule.FIXED_PATIENCE,
            Rule.REDIALS,
            Rule.VOLUME_CV,
            Rule.FINISH_CALLS,
            Rule.BACKLOG_WAITS,
            Rule.LINES,
            Rule.BALK,
            Rule.CONCURRENCY,
            Rule.AVAILABILITY,
            Rule.SHORT_ABANDONS,
            Rule.ANSWERED_ONLY);
    // Only the Gaussian closures can give a stream another variance than a Poisson one has.
    if (Solvers.isClosure(settings.method()) && settings.method() != Method.MARGINAL) {
      rules.add(Rule.ARRIVAL_SCV);
    }
    return rules;
  }

  /** Whether the exact method applies, and is estimated to need no more than so many seconds. */
  public boolean isWithin(double seconds, Problem problem) {
    int runs = MixedRun.size(problem.centre());
    // A high volume can swamp the agents, and then costs far more than the usual one.
    return follows(problem.centre())
        && isWithin(seconds, problem, problem.centre(), runs)
        && (runs == 1
            || isWithin(seconds, problem, MixedRun.busiest(problem.centre()), 1 + runs / 8));
  }

  private boolean isWithin(double seconds, Problem problem, Centre centre, int runs) {
    Chain chain = Opening.chain(settings, centre);
    return chain.blueprint().startsWhole()
        && Affordability.isWithin(
            seconds, chain, problem.grid(), problem.start(), settings.startsSteady(), runs);
  }

  /** Refuses a problem that is too large for the exact method. */
  void requireRoom(Problem problem) {
    Pace.require(problem);
    Affordability.requireExact(
        Opening.chain(settings, problem.centre()),
        problem.grid(),
        problem.start(),
        settings.startsSteady(),
        MixedRun.size(problem.centre()));
  }

  /** A run that a search can advance interval by interval, and fork onto other agents. */
  public MixedRun start(Centre centre, double time) {
    return MixedRun.start(settings, centre, time);
  }

  @Override
  public DayFigures solve(Problem problem) {
    return solve(Stations.of(settings, problem.centre()), List.of(problem)).get(0);
  }

  /**
   * Solves the stations of one chain.
   *
   * @param problems one for each station, all on one grid and from one start
   */
  public List<DayFigures> solve(Stations stations, List<Problem> problems) {
    problems.forEach(Pace::require);
    try {
      return solve(stations, problems, "");
    } catch (ComputationException e) {
      if (settings.method() != Method.SKEW) {
        throw e;
      }
      return new ChainEngine(settings.withMethod(Method.ADJUSTED))
          .solve(
              stations,
              problems,
              "skew left its valid range, so these are the results of adjusted: " + e.getMessage());
    }
  }

  private List<DayFigures> solve(Stations stations, List<Problem> problems, String warning) {
    var solved = new ArrayList<Solved>();
    days(stations, problems).forEach(solved::addAll);
    var figures = new ArrayList<DayFigures>();
    for (Problem problem : problems) {
      var found = new Findings(problem);
      if (figures.isEmpty() && !warning.isEmpty()) {
        found.remarks.warn(warning);
      }
      figures.add(figures(problem, figures.size(), solved, found));
    }
    return figures;
  }

  private DayFigures figures(Problem problem, int station, List<Solved> solved, Findings found) {
    Centre centre = problem.centre();
    Grid grid = problem.shown();
    found.take(
        i -> solved.get(i).interval.stations().get(station),
        i -> solved.get(i).closing.isEmpty() ? null : solved.get(i).closing.get(station));
    var outOfRange = new BitSet();
    boolean closureIsExact = true;
    double lostMass = 0;
    for (int i = 0; i < grid.size(); i++) {
      // The chain is strained as a whole, which is said once.
      outOfRange.set(i, station == 0 && solved.get(i).interval.leftValidRange());
      lostMass = Math.max(lostMass, solved.get(i).interval.lostMass());
      closureIsExact &= solved.get(i).closureIsExact;
    }
    Remarks remarks = found.remarks;
    remarks.setClosureExact(closureIsExact);
    List<IntervalTotals> totals = found.intervals;
    FittedLaws.remark(centre.queue(), grid, settings.axis(), totals, remarks);
    if (station == 0 && !solved.get(grid.size() - 1).choices.isEmpty()) {
      remarks.note(solved.get(grid.size() - 1).choices);
    }
    if (settings.method() == Method.EXACT) {
      if (settings.group() > 1) {
        remarks.note("long calls are counted in groups of " + settings.group());
      }
      remarks.noteLostMass(lostMass);
    } else {
      remarks.warnStrained(settings.method(), outOfRange, grid, settings.axis());
      UnevenArrivals.warn(settings.method(), problem, settings.axis(), totals, remarks);
    }
    String label = settings.method().label() + (centre.queue().isMarkov() ? "" : "-fitted");
    return found.figures(settings, label);
  }

  /** An interval, and for each station the closed time that follows it, if any does. */
  private record Solved(
      SolvedInterval interval,
      String choices,
      boolean closureIsExact,
      List<IntervalTotals> closing) {}

  private List<List<Solved>> days(Stations stations, List<Problem> problems) {
    Problem problem = problems.get(0);
    Grid grid = problem.grid();
    var done = new AtomicInteger();
    return Days.run(
        settings,
        stations,
        grid,
        problem.start(),
        Days.firstIntervals(problem.centre().queue(), grid),
        (run, first, last) -> {
          var day = new ArrayList<Solved>();
          for (int i = first; i < last; i++) {
            SolvedInterval interval = run.advance(grid.start(i), grid.end(i));
            double reopens = i + 1 < grid.size() ? grid.start(i + 1) : Double.POSITIVE_INFINITY;
            boolean closes = true;
            for (Problem station : problems) {
              closes &= station.closesAfter(i);
            }
            String choices = i + 1 == grid.size() ? run.choices() : "";
            day.add(
                new Solved(
                    interval,
                    choices,
                    run.closureIsExact(),
                    closes ? run.closeAllUntil(reopens) : List.of()));
            settings.report(Math.min(1, (double) done.incrementAndGet() / grid.size()));
          }
          return new Days.Done<>(day, run);
        });
  }
}
