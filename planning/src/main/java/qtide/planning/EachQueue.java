package qtide.planning;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import qtide.profiles.ComputationException;
import qtide.profiles.InputException;
import qtide.profiles.Profile;
import qtide.ratefunctions.internal.InOrder;

/** Works on the queues of a file on all cores, and reports them in order. */
public final class EachQueue {
  private EachQueue() {}

  private record Attempt<R>(
      Profile profile, @Nullable R result, @Nullable RuntimeException failure) {}

  /**
   * Runs a job for each queue. One that fails does not lose the others, but if all fail, the first
   * failure is thrown. Both listeners are called on this thread.
   *
   * @param job gets the forecaster with this queue's share of the threads and of the progress
   * @param failed hears an {@code InputException} or a {@code ComputationException}
   */
  public static <R> void run(
      List<Profile> queues,
      Forecaster forecaster,
      BiFunction<Profile, Forecaster, R> job,
      BiConsumer<Profile, R> solved,
      BiConsumer<Profile, RuntimeException> failed) {
    int threads = forecaster.settings().threads();
    Forecaster share =
        queues.size() <= 1
            ? forecaster
            : forecaster.withThreads(Math.max(1, threads / queues.size())).withProgress(done -> {});
    var failures = new ArrayList<RuntimeException>();
    var done = new AtomicInteger();
    InOrder.run(
        queues.size(),
        threads,
        i -> attempt(queues.get(i), share, job),
        attempt -> {
          if (attempt.result != null) {
            solved.accept(attempt.profile, attempt.result);
          } else if (attempt.failure != null) {
            failures.add(attempt.failure);
            failed.accept(attempt.profile, attempt.failure);
          }
          forecaster.settings().report((double) done.incrementAndGet() / queues.size());
        });
    if (!failures.isEmpty() && failures.size() == queues.size()) {
      throw failures.get(0);
    }
  }

  private static <R> Attempt<R> attempt(
      Profile profile, Forecaster forecaster, BiFunction<Profile, Forecaster, R> job) {
    try {
      return new Attempt<>(profile, job.apply(profile, forecaster), null);
    } catch (InputException | ComputationException e) {
      return new Attempt<>(profile, null, e);
    }
  }
}
