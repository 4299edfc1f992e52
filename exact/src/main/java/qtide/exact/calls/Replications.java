package qtide.exact.calls;

import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import java.util.stream.Stream;
import qtide.profiles.InputException;
import qtide.ratefunctions.internal.InOrder;

/**
 * How many independent runs to make, and how. Start from {@link #of}.
 *
 * @param progress hears the share that is done, on the calling thread
 */
public record Replications(int count, long seed, int threads, DoubleConsumer progress) {
  private static final int MAX_THREADS = 1024;

  /** Enough steps of work in one task to hide the cost of handing it to a thread. */
  private static final double STEPS_PER_TASK = 100_000;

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
    int runsPerTask = (int) Math.max(1, STEPS_PER_TASK / (stepsPerRun + 100));
    var streams = new SplittableRandom(seed);
    var done = new AtomicInteger();
    InOrder.<List<T>>prepareAndRun(
        (count - 1) / runsPerTask + 1,
        threads,
        task -> {
          int runs = Math.min(runsPerTask, count - task * runsPerTask);
          List<SplittableRandom> batch = Stream.generate(streams::split).limit(runs).toList();
          return () -> batch.stream().map(run).toList();
        },
        results -> {
          results.forEach(collect);
          progress.accept((double) done.addAndGet(results.size()) / count);
        });
  }
}
