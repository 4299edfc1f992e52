package qtide.cli.internal.options;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Function;
import qtide.cli.internal.output.Invocation;
import qtide.cli.internal.output.ProgressBar;
import qtide.cli.internal.output.Summary;
import qtide.planning.EachQueue;
import qtide.planning.Forecaster;
import qtide.planning.centre.CentreKey;
import qtide.planning.centre.CentreSettings;
import qtide.planning.internal.questions.SweepRow;
import qtide.profiles.Grid;
import qtide.profiles.Profile;
import qtide.profiles.Table;
import qtide.profiles.TimeAxis;

/**
 * The queues of one command. They are solved on all cores and reported in order, and one that fails
 * is named without losing the others.
 *
 * @param <S> what is solved for each queue
 */
public final class Batch<S> {
  private final List<Profile> profiles;
  private final Forecaster settings;
  private final boolean hasStart;
  private final ProfileOptions selection;
  private final Function<Profile, S> subjectOf;
  private int queuesEach = 1;

  /** Solves one queue. */
  public interface Job<S, R> {
    R run(S subject, Forecaster settings);
  }

  public Batch(
      List<Profile> profiles,
      Forecaster base,
      CentreSettings centre,
      ProfileOptions selection,
      Function<Profile, S> subjectOf) {
    this.profiles = profiles;
    settings = centre.applyTo(base, profiles.get(0).axis());
    hasStart = centre.get(CentreKey.INITIAL) != null;
    this.selection = selection;
    this.subjectOf = subjectOf;
  }

  private Batch(Batch<?> like, Function<Profile, S> subjectOf) {
    profiles = like.profiles;
    settings = like.settings;
    hasStart = like.hasStart;
    selection = like.selection;
    queuesEach = like.queuesEach;
    this.subjectOf = subjectOf;
  }

  /** Says that each profile stands for so many queues, whose rows all count. */
  Batch<S> withQueuesEach(int queues) {
    queuesEach = queues;
    return this;
  }

  /** The same queues, each turned into something else to be solved. */
  <T> Batch<T> map(Function<S, T> change) {
    return new Batch<>(this, subjectOf.andThen(change));
  }

  public int size() {
    return profiles.size();
  }

  /** Whether all queues together have more rows of output than this. Nothing is solved. */
  public boolean hasMoreRowsThan(int most) {
    long rows = 0;
    for (int i = 0; i < size() && rows <= most; i++) {
      rows += (long) queuesEach * selection.grid(profiles.get(i)).size();
    }
    return rows > most;
  }

  public TimeAxis axis() {
    return profiles.get(0).axis();
  }

  /** The settings that all queues share. */
  public Forecaster settings() {
    return settings;
  }

  /** Hands each result to {@code sink}, on this thread. If no queue can be solved, it throws. */
  public <R> void run(
      Job<S, R> job, BiConsumer<Profile, R> sink, Invocation invocation, Summary summary) {
    try (var bar = new ProgressBar(invocation)) {
      EachQueue.run(
          profiles,
          settings.withProgress(bar),
          (profile, share) -> job.run(subjectOf.apply(profile), withHistory(share, profile)),
          (profile, result) -> {
            if (invocation.outIsTerminal()) {
              bar.clear();
            }
            sink.accept(profile, result);
          },
          (profile, failure) ->
              summary.fail(
                  profile.queue(), failure.getMessage() + "; it has no rows in the output"));
    }
  }

  /** Solves every queue for a sweep. */
  public List<SweepRow> collect(
      Job<S, List<SweepRow>> job, Invocation invocation, Summary summary) {
    var all = new ArrayList<SweepRow>();
    run(
        job,
        (profile, rows) -> rows.forEach(row -> all.add(row.within(profile.queue()))),
        invocation,
        summary);
    return all;
  }

  /** Whether some queue's selection starts in open time, with the callers of its earlier rows. */
  public boolean carriesOver() {
    return !hasStart
        && profiles.stream()
            .anyMatch(
                profile ->
                    selection
                        .history(profile)
                        .filter(earlier -> earlier.to() == selection.grid(profile).from())
                        .isPresent());
  }

  private Forecaster withHistory(Forecaster share, Profile profile) {
    Optional<Grid> history = hasStart ? Optional.empty() : selection.history(profile);
    return history.isPresent() ? share.after(history.get()) : share;
  }

  /** The table with the queue's name in front, when the input names its queues. */
  public static Table named(Profile profile, Table table) {
    if (profile.queue().isEmpty()) {
      return table;
    }
    return Table.builder()
        .text("queue", Collections.nCopies(table.rows(), profile.queue().get()))
        .build()
        .followedBy(table);
  }
}
