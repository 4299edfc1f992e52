package qtide.exact.calls;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import qtide.profiles.InputException;
import qtide.ratefunctions.internal.InOrder;
import qtide.ratefunctions.internal.runs.Precision;

/**
 * How many independent runs to make, and how. Start from {@link #of}.
 *
 * @param progress hears the share that is done, on the calling thread
 */
public record Replications(int count, long seed, int threads, DoubleConsumer progress) {
  private static final int MAX_THREADS = 1024;

  /**
   * Enough steps of work in one task to hide the cost of handing it to a thread. With more, the
   * results that wait outlive the young generation.
   */
  private static final double STEPS_PER_TASK = 30_000;

  /** The work of starting and collecting a run. */
  static final double STEPS_PER_START = 100;

  public Replications {
    if (count < 1) {
      throw new InputException("replications must be at least 1, but is " + count);
    }
    if (threads < 1 || threads > MAX_THREADS) {
      throw new InputException("threads must be from 1 to " + MAX_THREADS + ", but is " + threads);
    }
  }

  /** On every core. */
  public static Replications of(int count, long seed) {
    return new Replications(count, seed, Runtime.getRuntime().availableProcessors(), done -> {});
  }

  public Replications withThreads(int newThreads) {
    return new Replications(count, seed, newThreads, progress);
  }

  public Replications withProgress(DoubleConsumer listener) {
    return new Replications(count, seed, threads, listener);
  }

  /**
   * Gives each run its own random stream and collects the results in order, so that not even
   * rounding depends on the threads. Only a few tasks are ever held in memory.
   */
  <T> void run(double stepsPerRun, Function<SplittableRandom, T> run, Consumer<T> collect) {
    new Runs<>(stepsPerRun, run, collect).upTo(count, count);
  }

  /**
   * As {@link #run}, but for as long as more runs are needed, whatever the count.
   *
   * @param needs about how many are needed in all, given those that have been collected
   */
  <T> void runAsNeeded(
      double stepsPerRun,
      Function<SplittableRandom, T> run,
      Consumer<T> collect,
      IntToDoubleFunction needs) {
    var runs = new Runs<>(stepsPerRun, run, collect);
    runs.upTo(Precision.FEWEST, Math.max(count, 10 * Precision.FEWEST));
    for (double needed; (needed = needs.applyAsDouble(runs.done)) > runs.done; ) {
      runs.upTo(Precision.nextStage(runs.done, needed), 1.1 * needed);
    }
    progress.accept(1);
  }

  private final class Runs<T> {
    private final SplittableRandom streams = new SplittableRandom(seed);
    private final int runsPerTask;
    private final Function<SplittableRandom, T> run;
    private final Consumer<T> collect;
    private int done;
    private double shown;

    Runs(double stepsPerRun, Function<SplittableRandom, T> run, Consumer<T> collect) {
      runsPerTask = (int) Math.max(1, STEPS_PER_TASK / (stepsPerRun + STEPS_PER_START));
      this.run = run;
      this.collect = collect;
    }

    /** Goes on until so many are done, of all that are expected. */
    void upTo(int total, double expected) {
      int more = total - done;
      InOrder.<List<T>>prepareAndRun(
          (more - 1) / runsPerTask + 1,
          threads,
          task -> {
            int runs = Math.min(runsPerTask, more - task * runsPerTask);
            List<SplittableRandom> batch = Stream.generate(streams::split).limit(runs).toList();
            return () -> batch.stream().map(run).toList();
          },
          results -> {
            results.forEach(collect);
            done += results.size();
            shown = Math.max(shown, done / expected);
            progress.accept(shown);
          });
    }
  }
}
