package qtide.ratefunctions.internal;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import qtide.profiles.ComputationException;

/** Runs numbered jobs on several threads, and hands their results over in order. */
public final class InOrder {
  private InOrder() {}

  /**
   * Calls {@code sink} on this thread with the result of each job from 0 to {@code count - 1}. Only
   * a few results wait at a time. The first failure, in that order, is thrown.
   */
  public static <T> void run(int count, int threads, IntFunction<T> job, Consumer<T> sink) {
    InOrder.<T>prepareAndRun(count, threads, number -> () -> job.apply(number), sink);
  }

  /** As {@link #run}, with each job first prepared on this thread, in order. */
  public static <T> void prepareAndRun(
      int count, int threads, IntFunction<Supplier<T>> prepare, Consumer<T> sink) {
    if (threads <= 1 || count <= 1) {
      for (int i = 0; i < count; i++) {
        sink.accept(prepare.apply(i).get());
      }
      return;
    }
    ExecutorService pool = Executors.newFixedThreadPool(Math.min(threads, count), InOrder::daemon);
    try {
      Deque<Future<T>> pending = new ArrayDeque<>();
      for (int next = 0; next < count || !pending.isEmpty(); ) {
        for (; next < count && pending.size() < 2L * threads; next++) {
          Supplier<T> job = prepare.apply(next);
          pending.add(pool.submit(job::get));
        }
        sink.accept(resultOf(pending.remove()));
      }
    } finally {
      pool.shutdownNow();
    }
  }

  /**
   * Does short jobs on this thread and pooled ones, which is cheaper than {@link #run} when called
   * often. The first failure, in the jobs' order, is thrown.
   */
  public static void each(int count, int threads, IntConsumer job) {
    if (threads <= 1 || count <= 1) {
      for (int i = 0; i < count; i++) {
        job.accept(i);
      }
      return;
    }
    var next = new AtomicInteger();
    var failures = new ConcurrentSkipListMap<Integer, RuntimeException>();
    Runnable worker =
        () -> {
          for (int i; failures.isEmpty() && (i = next.getAndIncrement()) < count; ) {
            try {
              job.accept(i);
            } catch (RuntimeException e) {
              failures.put(i, e);
            }
          }
        };
    var helpers = new ArrayList<Future<?>>();
    for (int i = 1; i < Math.min(threads, count); i++) {
      helpers.add(Helpers.POOL.submit(worker));
    }
    worker.run();
    helpers.forEach(InOrder::resultOf);
    if (!failures.isEmpty()) {
      throw failures.firstEntry().getValue();
    }
  }

  /** Made on first use. Its threads end when they have been idle for a minute. */
  private static final class Helpers {
    static final ExecutorService POOL = Executors.newCachedThreadPool(InOrder::daemon);
  }

  private static Thread daemon(Runnable work) {
    var thread = new Thread(work, "qtide-worker");
    thread.setDaemon(true);
    return thread;
  }

  private static <T> T resultOf(Future<T> future) {
    try {
      return future.get();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new ComputationException("interrupted", e);
    } catch (ExecutionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException failure
          ? failure
          : new IllegalStateException(e);
    }
  }
}
