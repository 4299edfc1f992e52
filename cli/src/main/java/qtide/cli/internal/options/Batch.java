package qtide.cli.internal.options;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import qtide.cli.internal.output.Invocation;
import qtide.cli.internal.output.ProgressBar;
import qtide.cli.internal.output.Summary;
import qtide.planning.Forecaster;
import qtide.profiles.ComputationException;
import qtide.profiles.InputException;
import qtide.profiles.Profile;
import qtide.profiles.Table;
import qtide.profiles.TimeAxis;
import qtide.ratefunctions.internal.InOrder;

/**
 * The queues of one command. They are solved on all cores and reported in order, and one that fails
 * is named without losing the others.
 *
 * @param <S> what is solved for each queue
 */
public final class Batch<S> {
  private final List<Profile> profiles;
  private final Forecaster base;
  private final SolverOptions solver;
  private final ProfileOptions selection;
  private final Function<Profile, S> subjectOf;

  /** Solves one queue. */
  public interface Job<S, R> {
    R run(S subject, Forecaster settings);
  }

  private record Attempt<R>(
      Profile profile, @Nullable R result, @Nullable RuntimeException failure) {}

  public Batch(
      List<Profile> profiles,
      Forecaster base,
      SolverOptions solver,
      ProfileOptions selection,
      Function<Profile, S> subjectOf) {
    this.profiles = profiles;
    this.base = base;
    this.solver = solver;
    this.selection = selection;
    this.subjectOf = subjectOf;
  }

  public int size() {
    return profiles.size();
  }

  /** Whether all queues together have more rows of output than this. Nothing is solved. */
  public boolean hasMoreRowsThan(int most) {
    long rows = 0;
    for (int i = 0; i < size() && rows <= most; i++) {
      rows += selection.grid(profiles.get(i)).size();
    }
    return rows > most;
  }

  public TimeAxis axis() {
    return profiles.get(0).axis();
  }

  /** The settings that all queues share. */
  public Forecaster settings() {
    return solver.apply(base, axis(), Optional.empty());
  }

  /** Hands each result to {@code sink}, on this thread. If no queue can be solved, it throws. */
  public <R> void run(
      Job<S, R> job, BiConsumer<Profile, R> sink, Invocation invocation, Summary summary) {
    Forecaster unused = settings();
    var failures = new ArrayList<RuntimeException>();
    try (var bar = new ProgressBar(invocation)) {
      var done = new AtomicInteger();
      InOrder.run(
          size(),
          solver.threads(),
          i -> attempt(profiles.get(i), job, bar),
          attempt -> {
            if (invocation.outIsTerminal()) {
              bar.clear();
            }
            if (attempt.result != null) {
              sink.accept(attempt.profile, attempt.result);
            } else if (attempt.failure != null) {
              failures.add(attempt.failure);
              summary.fail(
                  attempt.profile.queue(),
                  attempt.failure.getMessage() + "; it has no rows in the output");
            }
            bar.accept((double) done.incrementAndGet() / size());
          });
    }
    if (failures.size() == size()) {
      throw failures.get(0);
    }
  }

  private <R> Attempt<R> attempt(Profile profile, Job<S, R> job, ProgressBar bar) {
    try {
      Forecaster settings = solver.apply(base, axis(), selection.history(profile));
      settings =
          size() == 1
              ? settings.withProgress(bar)
              : settings.withThreads(Math.max(1, solver.threads() / size()));
      return new Attempt<>(profile, job.run(subjectOf.apply(profile), settings), null);
    } catch (InputException | ComputationException e) {
      return new Attempt<>(profile, null, e);
    }
  }

  /** The table with the queue's name in front, when the input names its queues. */
  public static Table named(Profile profile, Table table) {
    if (profile.queue().isEmpty()) {
      return table;
    }
    Table.Builder named =
        Table.builder().text("queue", Collections.nCopies(table.rows(), profile.queue().get()));
    for (Table.Column column : table.columns()) {
      named.add(column);
    }
    return named.build();
  }
}
