package qtide.exact;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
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

  // The seconds of work that a simulation may do: the first, or the second for each path.
  private static final double BUDGET = 300;
  private static final double BUDGET_PER_PATH = 0.06;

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
    chain.blueprint().requireLater(start, grid.from());
    Blueprint blueprint = chain.blueprint();
    if ((double) PathSums.figures(blueprint) * grid.size() > MAX_FIGURES) {
      throw new InputException(
          "a simulation can estimate up to " + (long) MAX_FIGURES + " figures; use a longer step");
    }
    var pooled = new PooledBatches(blueprint, grid.size());
    inBatches(blueprint, start, grid, () -> new PathSums(blueprint, grid.size()), pooled::add);
    return pooled.toTrajectory(grid);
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
    double each = budget.spent() / PILOT_PATHS + 4 * figures;
    double paths = (seconds * Budget.OPERATIONS_PER_SECOND - MAX_BATCHES * 40 * figures) / each;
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
