package qtide.exact;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.DoubleAdder;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.function.Supplier;
import qtide.exact.PathRecord.KeptPaths;
import qtide.profiles.ComputationException;
import qtide.profiles.Grid;
import qtide.profiles.InputException;
import qtide.ratefunctions.Chain;
import qtide.ratefunctions.Solver;
import qtide.ratefunctions.Trajectory;
import qtide.ratefunctions.internal.Blueprint;
import qtide.ratefunctions.internal.InOrder;
import qtide.ratefunctions.internal.Station;
import qtide.ratefunctions.internal.runs.Budget;
import qtide.ratefunctions.internal.runs.Precision;

/**
 * Independent sample paths of any chain, on several threads. A seed gives the same result at any
 * thread count. Standard errors come from up to 100 batches of paths. Immutable.
 */
public final class Simulation implements Solver {
  private static final int MAX_BATCHES = 100;
  private static final double MAX_FIGURES = 2e6;

  /** The numbers that one batch may keep, where whole paths are wanted. */
  private static final double MAX_KEPT = 1e7;

  private static final int PILOT_PATHS = 10;

  // The work of adding up one figure.
  private static final double PER_PATH = 4;
  private static final double PER_BATCH = 40;

  // The seconds of work that a simulation may do: the first, or the second for each path.
  private static final double BUDGET = 300;
  private static final double BUDGET_PER_PATH = 0.06;

  /** The seconds of work beyond which a precision is refused. */
  private static final double PRECISION_BUDGET = 3600;

  /** Where a precision decides the number of batches, each has so many paths. */
  private static final int PATHS_PER_BATCH = 4;

  private final int replications;
  private final long seed;
  private final int threads;
  private final DoubleConsumer progress;
  private final double warmUp;

  private Simulation(
      int replications, long seed, int threads, DoubleConsumer progress, double warmUp) {
    if (replications < 2) {
      throw new InputException("a simulation needs at least 2 replications");
    }
    this.replications = replications;
    this.seed = seed;
    this.threads = threads;
    this.progress = progress;
    this.warmUp = warmUp;
  }

  /** A simulation with seed 1, on all cores. */
  public static Simulation of(int replications) {
    return new Simulation(
        replications, 1, Runtime.getRuntime().availableProcessors(), done -> {}, 0);
  }

  public Simulation withSeed(long newSeed) {
    return new Simulation(replications, newSeed, threads, progress, warmUp);
  }

  public Simulation withThreads(int count) {
    return new Simulation(replications, seed, count, progress, warmUp);
  }

  /** Reports the share done, from 0 to 1, on the calling thread. */
  public Simulation withProgress(DoubleConsumer listener) {
    return new Simulation(replications, seed, threads, listener, warmUp);
  }

  /** Runs each path this long at the first rates before the clock starts. */
  public Simulation withWarmUp(double length) {
    return new Simulation(replications, seed, threads, progress, length);
  }

  @Override
  public Trajectory solve(Chain chain, Grid grid) {
    return solve(chain, grid.from(), grid);
  }

  /** Starts the chain at a time that may be before the grid. */
  public Trajectory solve(Chain chain, double start, Grid grid) {
    Blueprint blueprint = chain.blueprint();
    PooledBatches pooled = emptyPool(blueprint, start, grid);
    inBatches(blueprint, start, grid, () -> new PathSums(blueprint, grid.size()), pooled::add);
    return pooled.toTrajectory(grid);
  }

  /** A trajectory, and the number of paths that it rests on. */
  public record Replicated(Trajectory trajectory, int replications) {}

  /**
   * Makes paths, whatever their count here, until the standard error of every station's service
   * level is at most a bound in every interval.
   *
   * @throws InputException if no station has a threshold, or it would take over an hour's work
   */
  public Replicated solveToPrecision(double standardError, Chain chain, double start, Grid grid) {
    var precision = new Precision(standardError);
    Blueprint blueprint = chain.blueprint();
    PooledBatches pooled = emptyPool(blueprint, start, grid);
    if (blueprint.declaredStations().stream()
        .allMatch(station -> Double.isNaN(station.answerWithin()))) {
      throw new InputException(
          "a precision is that of the service level, and this model has "
              + (blueprint.declaredStations().isEmpty()
                  ? "no [[stations]]"
                  : "no station with an answer_within"));
    }
    var seeds = new SplittableRandom(seed);
    var work = new DoubleAdder();
    double[] shown = {0};
    double needed = 10 * Precision.FEWEST;
    for (int stage = Precision.FEWEST;
        needed > pooled.paths();
        stage = Precision.nextStage(pooled.paths(), needed)) {
      double expected = 1.1 * Math.max(needed, stage);
      InOrder.<Map.Entry<PathSums, Budget>>prepareAndRun(
          (stage - pooled.paths() - 1) / PATHS_PER_BATCH + 1,
          threads,
          batch -> {
            SplittableRandom random = seeds.split();
            return () -> {
              var sums = new PathSums(blueprint, grid.size());
              var budget = new Budget(BUDGET * PATHS_PER_BATCH / Precision.FEWEST);
              batch(blueprint, start, grid, PATHS_PER_BATCH, random, budget, sums);
              return Map.entry(sums, budget);
            };
          },
          batch -> {
            pooled.add(batch.getKey());
            work.add(
                batch.getValue().spent()
                    + (PER_BATCH + PER_PATH * PATHS_PER_BATCH)
                        * PathSums.figures(blueprint)
                        * grid.size());
            shown[0] = Math.max(shown[0], Math.min(1, pooled.paths() / expected));
            progress.accept(shown[0]);
          });
      needed =
          precision.needs(
              pooled.paths(),
              pooled.serviceLevels(),
              PRECISION_BUDGET * Budget.OPERATIONS_PER_SECOND * pooled.paths() / work.sum(),
              "an hour's work");
    }
    progress.accept(1);
    return new Replicated(pooled.toTrajectory(grid), pooled.paths());
  }

  private static PooledBatches emptyPool(Blueprint chain, double start, Grid grid) {
    chain.requireLater(start, grid.from());
    if ((double) PathSums.figures(chain) * grid.size() > MAX_FIGURES) {
      throw new InputException(
          "a simulation can estimate up to " + (long) MAX_FIGURES + " figures; use a longer step");
    }
    return new PooledBatches(chain, grid.size());
  }

  /**
   * Shows the paths that {@link #solve} sums, in order and on the calling thread. Each holds the
   * states and then the outputs, for one interval after another. For Qtide's own use; not promised.
   */
  public void forEachPath(Chain chain, double start, Grid grid, Consumer<double[]> reader) {
    Blueprint blueprint = chain.blueprint();
    blueprint.requireLater(start, grid.from());
    int width = blueprint.states().size() + blueprint.outputs().size();
    if ((double) width * grid.size() * replications / batches() > MAX_KEPT) {
      throw new InputException(
          "these paths are too many to hold in memory; use a longer step or fewer replications");
    }
    inBatches(
        blueprint, start, grid, () -> new KeptPaths(width, grid.size()), kept -> kept.show(reader));
  }

  private int batches() {
    return Math.max(1, Math.min(MAX_BATCHES, replications / 2));
  }

  private <R extends PathRecord> void inBatches(
      Blueprint chain, double start, Grid grid, Supplier<R> empty, Consumer<R> collect) {
    int batches = batches();
    double seconds = Math.max(BUDGET, replications * BUDGET_PER_PATH);
    var seeds = new SplittableRandom(seed);
    var randoms = new ArrayList<SplittableRandom>();
    for (int batch = 0; batch < batches; batch++) {
      randoms.add(seeds.split());
    }
    var done = new AtomicInteger();
    InOrder.run(
        batches,
        threads,
        batch -> {
          R record = empty.get();
          int paths = (replications + batch) / batches;
          batch(
              chain, start, grid, paths, randoms.get(batch), new Budget(seconds / batches), record);
          return record;
        },
        record -> {
          collect.accept(record);
          progress.accept((double) done.incrementAndGet() / batches);
        });
  }

  /**
   * How many paths take about so many seconds of one core, judged by the work of a few. It is zero
   * where fewer than a hundred do.
   */
  public int pathsWithin(double seconds, Chain chain, double start, Grid grid) {
    double figures = (double) PathSums.figures(chain.blueprint()) * grid.size();
    if (figures > MAX_FIGURES) {
      return 0;
    }
    var budget = new Budget(seconds * PILOT_PATHS / 100);
    try {
      var sums = new PathSums(chain.blueprint(), grid.size());
      batch(chain.blueprint(), start, grid, PILOT_PATHS, new SplittableRandom(seed), budget, sums);
    } catch (ComputationException e) {
      if (budget.left() < 0) {
        return 0;
      }
      throw e;
    }
    double each = budget.spent() / PILOT_PATHS + PER_PATH * figures;
    double paths =
        (seconds * Budget.OPERATIONS_PER_SECOND - MAX_BATCHES * PER_BATCH * figures) / each;
    return paths < 100 ? 0 : (int) paths;
  }

  private void batch(
      Blueprint chain,
      double opening,
      Grid grid,
      int paths,
      SplittableRandom random,
      Budget budget,
      PathRecord record) {
    var path = new SamplePath(chain, random, budget);
    SamplePath lead = warmUp > 0 ? new SamplePath(chain.frozenAt(opening), random, budget) : null;
    int fateCount = Station.FATES * chain.declaredStations().size();
    for (int i = 0; i < paths; i++) {
      double[] start = chain.wholeInitial();
      if (lead != null) {
        lead.restart(0, start);
        start = lead.advance(warmUp, null);
      }
      path.restart(opening, start);
      record.beginPath();
      // A wait may end long after its interval, so a path with stations is kept until it is over.
      double[][] fates = new double[fateCount == 0 ? 0 : grid.size()][fateCount];
      double[][] kept = new double[fates.length][];
      for (int interval = 0; interval < grid.size(); interval++) {
        if (interval == 0 || grid.hasGapBefore(interval)) {
          path.advance(grid.start(interval), null);
        }
        if (fateCount == 0) {
          record.add(interval, path.advance(grid.end(interval), null));
        } else {
          double[] seen = path.advance(grid.end(interval), fates[interval]);
          kept[interval] = Arrays.copyOf(seen, seen.length + fateCount);
        }
      }
      path.finish();
      for (int interval = 0; interval < kept.length; interval++) {
        System.arraycopy(
            fates[interval], 0, kept[interval], kept[interval].length - fateCount, fateCount);
        record.add(interval, kept[interval]);
      }
    }
  }
}
