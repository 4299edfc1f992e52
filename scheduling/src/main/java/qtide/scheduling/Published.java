package qtide.scheduling;

import java.util.function.BiFunction;
import qtide.profiles.Piecewise;
import qtide.profiles.Profile;

/**
 * A schedule that people have been told of, and the time from which it may be repaired. Immutable.
 *
 * <pre>{@code
 * Schedule repaired = scheduler.keeping(Published.of(ShiftsFile.read(path), profile, 11 * 3600)).search(centre, grid);
 * }</pre>
 */
public final class Published {
  final ShiftsFile file;
  final Profile profile;
  final double now;
  final boolean hasPast;
  final BiFunction<String, Piecewise, Piecewise> change;

  private Published(
      ShiftsFile file,
      Profile profile,
      double now,
      boolean hasPast,
      BiFunction<String, Piecewise, Piecewise> change) {
    this.file = file;
    this.profile = profile;
    this.now = now;
    this.hasPast = hasPast;
    this.change = change;
  }

  /**
   * The queue at {@code now} is the one that the schedule has led to. The profile has all its rows,
   * and names the queue.
   */
  public static Published of(ShiftsFile file, Profile profile, double now) {
    return new Published(file, profile, now, true, (group, agents) -> agents);
  }

  /** The forecaster's start is the queue as it stands now, so the past is not solved. */
  public Published startingNow() {
    return new Published(file, profile, now, false, change);
  }

  /**
   * Alters the agents whom the published shifts give a group, as when some are sick. The group of
   * one queue has an empty name.
   */
  public Published withAgents(BiFunction<String, Piecewise, Piecewise> altered) {
    return new Published(file, profile, now, hasPast, altered);
  }
}
