package qtide.planning.fit;

import java.time.LocalDate;
import java.time.format.TextStyle;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import qtide.profiles.InputException;
import qtide.profiles.Profile;

/** What one queue's calls imply. */
public final class QueueFit {
  /** A law that misses the data by more than this, beyond noise, earns a warning. */
  private static final double POOR_GAP = 0.05;

  /** Patience weighs hang-ups against answers, so it is biased when either kind lacks its waits. */
  private static final double FEW_WITHOUT_WAIT = 0.05;

  private static final double MOST_WITHOUT_WAIT = 0.5;

  private final String queue;
  private final QueueTally tally;
  private final DailyVolumes volumes;
  private final Optional<LawFit> handleTime;
  private final Optional<LawFit> patience;

  QueueFit(String queue, QueueTally tally) {
    this.queue = queue;
    this.tally = tally;
    this.volumes = new DailyVolumes(tally.arrivals.callsByDate());
    this.handleTime = LawFit.ofHandleTimes(tally.handleTimes);
    this.patience =
        tally.shareWithoutWait() > MOST_WITHOUT_WAIT
            ? Optional.empty()
            : LawFit.ofPatience(tally.waits);
  }

  public Optional<String> queue() {
    return queue.isEmpty() ? Optional.empty() : Optional.of(queue);
  }

  public long calls() {
    return tally.calls;
  }

  public long abandoned() {
    return tally.abandoned;
  }

  /** Empty if the log has no handle times. */
  public Optional<LawFit> handleTime() {
    return handleTime;
  }

  /** The variance of the handle times over their squared mean; NaN if there are none. */
  public double handleTimeScv() {
    return tally.handleTimes.scv();
  }

  /** Empty if nobody hung up, or most hang-ups or most answered calls have no wait. */
  public Optional<LawFit> patience() {
    return patience;
  }

  /** The spread of daily volume within a weekday, beyond chance. Empty for a short log. */
  public OptionalDouble volumeCv() {
    return volumes.cv();
  }

  /** The calls and mean handle time of each interval, as they were. */
  public Profile byDate() {
    Profile profile = tally.arrivals.byDate(tally.handleTimes.exposurePerEnding());
    return queue.isEmpty() ? profile : profile.named(queue);
  }

  /** The mean day of each weekday that has calls, as a queue named after the weekday. */
  public List<Profile> byWeekday() {
    if (volumes.usual().isEmpty()) {
      throw new InputException("the log has no dates, and so no weekdays");
    }
    var profiles = new ArrayList<Profile>();
    volumes
        .usual()
        .forEach(
            (day, dates) ->
                profiles.add(
                    tally
                        .arrivals
                        .averageOf(dates, tally.handleTimes.exposurePerEnding())
                        .named(
                            (queue + " " + day.getDisplayName(TextStyle.FULL, Locale.US))
                                .strip())));
    return profiles;
  }

  public List<String> warnings() {
    var warnings = new ArrayList<String>();
    handleTime.ifPresentOrElse(
        fit -> check("handle time", fit, warnings),
        () -> warnings.add("there are no handle times to fit"));
    patience.ifPresentOrElse(
        fit -> check("patience", fit, warnings),
        () ->
            warnings.add(
                tally.waits.size() == 0
                    ? "there are no waits, so patience cannot be fitted"
                    : tally.shareWithoutWait() > MOST_WITHOUT_WAIT
                        ? withoutWait() + ", so patience cannot be fitted"
                        : "nobody hung up, so patience is only known to outlast the waits"));
    if (patience.isPresent() && tally.shareWithoutWait() > FEW_WITHOUT_WAIT) {
      warnings.add(withoutWait() + ", which biases the patience");
    }
    List<LocalDate> strays = volumes.strays();
    if (!strays.isEmpty()) {
      warnings.add(
          strays.get(0)
              + (strays.size() > 1 ? " and " + (strays.size() - 1) + " more dates" : "")
              + " had under a tenth of the weekday's usual calls; weekday means and the volume cv"
              + " leave such dates out");
    }
    return warnings;
  }

  private String withoutWait() {
    return "the wait is unknown for "
        + tally.hangUpsWithoutWait
        + " of the hang-ups and "
        + tally.answersWithoutWait
        + " of the answered calls";
  }

  static void check(String what, LawFit fit, List<String> warnings) {
    for (LawFit.Candidate each : fit.candidates()) {
      if (!each.converged()) {
        warnings.add(
            "the search for the "
                + each.family()
                + " law of "
                + what
                + " stopped at its limit of steps, so a better one may exist");
      }
    }
    if (fit.observed() < LawFit.FEWEST_FOR_A_SHAPE) {
      warnings.add(
          "only "
              + fit.observed()
              + " calls show their "
              + what
              + ", so its mean is rough and no shape was fitted");
    } else if (fit.best().largestGap() > POOR_GAP + 1.36 / Math.sqrt((double) fit.observed())) {
      warnings.add(
          "no law fits the "
              + what
              + " closely; the best misses by "
              + Math.round(100 * fit.best().largestGap())
              + " points");
    }
  }
}
