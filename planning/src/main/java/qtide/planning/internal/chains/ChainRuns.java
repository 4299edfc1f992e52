package qtide.planning.internal.chains;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import qtide.exact.Exact;
import qtide.exact.Simulation;
import qtide.limits.Limit;
import qtide.limits.MarginalClosure;
import qtide.planning.Method;
import qtide.planning.internal.figures.DayFigures;
import qtide.planning.internal.figures.Remarks;
import qtide.planning.internal.figures.StationFigures;
import qtide.planning.internal.settings.Settings;
import qtide.planning.internal.waits.DeclaredStations;
import qtide.profiles.ComputationException;
import qtide.profiles.Grid;
import qtide.profiles.InputException;
import qtide.ratefunctions.Chain;
import qtide.ratefunctions.Run;
import qtide.ratefunctions.SteadyStart;
import qtide.ratefunctions.StepwiseSolver;
import qtide.ratefunctions.Trajectory;

/** Runs one chain on one grid by any solver, from the start that the settings ask for. */
public final class ChainRuns {
  /** The seconds of work in which the exact method may find how long a chain takes to settle. */
  private static final double SETTLING_SECONDS = 2;

  private final Settings settings;
  private final Chain chain;
  private final Grid grid;
  private final double start;
  private final Map<Integer, Trajectory> simulations = new HashMap<>();
  private double warmUp = Double.NaN;
  private boolean warmUpIsRough;

  public ChainRuns(Settings settings, Chain described, Grid grid) {
    this.settings = settings;
    this.chain =
        DeclaredStations.withThresholds(described.startingFrom(settings.initial()), settings);
    this.grid = grid;
    start = settings.history().orElse(grid).from();
  }

  public Chain chain() {
    return chain;
  }

  Grid grid() {
    return grid;
  }

  Settings settings() {
    return settings;
  }

  public boolean exactIsWithin(double seconds) {
    return hasPaths()
        && Affordability.isWithin(seconds, chain, grid, start, settings.startsSteady(), 1);
  }

  private boolean hasPaths() {
    return chain.blueprint().startsWhole() && chain.blueprint().isMarkov();
  }

  void requireExact() {
    Affordability.requireExact(chain, grid, start, settings.startsSteady(), 1);
  }

  /** A run that has the start that the settings ask for, at a time. */
  public Run start(StepwiseSolver solver, double time) {
    return settings.startsSteady()
        ? SteadyStart.of(solver, chain, time)
        : solver.start(chain, time);
  }

  /** Follows the chain by the settings' solver. */
  Solution follow(Settings own) {
    Run run = start(Solvers.of(own), start);
    Trajectory path = DeclaredStations.follow(run, chain, grid, own);
    var remarks = new Remarks();
    boolean isMarginal = own.method() == Method.MARGINAL;
    if (isMarginal) {
      remarks.note(MarginalClosure.describe(run));
    }
    return new Solution(own.method(), path, remarks, isMarginal && MarginalClosure.isExact(run));
  }

  public Trajectory simulate(int paths) {
    return simulations.computeIfAbsent(paths, n -> simulation(n).solve(chain, start, grid));
  }

  /** Simulates as the settings ask, and says how many paths that took. */
  int simulateAs(Settings own) {
    if (!own.hasPrecision()) {
      simulate(own.replications());
      return own.replications();
    }
    Simulation.Replicated run = simulation(2).solveToPrecision(own.precision(), chain, start, grid);
    simulations.put(run.replications(), run.trajectory());
    return run.replications();
  }

  /** How many paths fit in a budget; zero if too few do, or the chain cannot start whole. */
  int pathsWithin(double seconds) {
    return hasPaths() && findWarmUp() == null
        ? simulation(2).pathsWithin(seconds, chain, start, grid)
        : 0;
  }

  /** Whether simulations warm up for as long as a limit, and not the chain, takes to settle. */
  public boolean warmUpIsRough() {
    return warmUpIsRough;
  }

  /** The settings that give a solution again, with no choice left to {@code auto}. */
  public Settings settingsOf(Solution solution) {
    Settings chosen = settings.withMethod(solution.method());
    for (var entry : simulations.entrySet()) {
      if (entry.getValue().equals(solution.trajectory())) {
        return chosen.withReplications(entry.getKey());
      }
    }
    return chosen;
  }

  /** A solution's figures at each declared station in turn. */
  public List<DayFigures> stationsOf(Solution solution) {
    return StationFigures.of(chain, solution.trajectory()).stream()
        .map(station -> station.asDay(grid, settingsOf(solution), solution.remarks()))
        .toList();
  }

  /** How long the paths of a {@link #simulation} run before the clock starts. */
  public double warmUp() {
    return warmUp;
  }

  public Simulation simulation(int paths) {
    RuntimeException failure = findWarmUp();
    if (failure != null) {
      throw failure;
    }
    return Simulation.of(paths)
        .withSeed(settings.seed())
        .withThreads(settings.threads())
        .withProgress(settings::report)
        .withWarmUp(warmUp);
  }

  /**
   * A limit can settle far sooner than the chain does, so the best affordable method is asked.
   * Returns the last failure if none can tell.
   */
  private @Nullable RuntimeException findWarmUp() {
    warmUp = settings.startsSteady() ? warmUp : 0;
    RuntimeException failure = null;
    StepwiseSolver[] solvers = {Exact.withBudget(SETTLING_SECONDS), Limit.ADJUSTED, Limit.STANDARD};
    for (int i = 0; i < solvers.length && Double.isNaN(warmUp); i++) {
      try {
        warmUpIsRough = i > 0;
        if (warmUpIsRough || exactIsWithin(Affordability.AUTO_SECONDS)) {
          warmUp = SteadyStart.settlingTime(solvers[i], chain, start);
        }
      } catch (InputException | ComputationException e) {
        failure = e;
      }
    }
    return Double.isNaN(warmUp) ? failure : null;
  }
}
