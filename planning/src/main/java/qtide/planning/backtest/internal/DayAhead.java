package qtide.planning.backtest.internal;

import java.time.LocalDate;
import java.util.List;
import java.util.stream.IntStream;
import qtide.planning.volumes.internal.CountRange;
import qtide.profiles.Grid;
import qtide.profiles.Profile;

/**
 * What was known of a day on the night before it. Each list has a profile for each queue.
 *
 * @param expected Qtide's forecast
 * @param usual the mean of like weekdays, on the same intervals
 * @param next Qtide's forecast, that same night, of the open day that follows; empty if it has none
 * @param range the 95% range of all the day's calls
 */
public record DayAhead(
    LocalDate date,
    List<Profile> expected,
    List<Profile> usual,
    List<Profile> next,
    CountRange range) {
  public Grid grid() {
    return expected.get(0).grid();
  }

  /** The 95% range of each interval's calls. The queues are taken to err together. */
  public List<CountRange> intervalRanges() {
    double[] calls = new double[grid().size()];
    double[] deviations = new double[calls.length];
    for (Profile queue : expected) {
      double[] means = Rows.values(queue, Profile.CALLS).toArray();
      double[] cvs = Rows.values(queue, Profile.VOLUME_CV).toArray();
      for (int i = 0; i < calls.length; i++) {
        calls[i] += means[i];
        deviations[i] += means[i] * cvs[i];
      }
    }
    return IntStream.range(0, calls.length).mapToObj(i -> range(calls[i], deviations[i])).toList();
  }

  /** The range of a count whose rate has this mean and standard deviation. */
  static CountRange range(double mean, double deviation) {
    return mean > 0 ? CountRange.of(mean, deviation / mean) : new CountRange(0, 0);
  }
}
