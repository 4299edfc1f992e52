package qtide.planning.volumes.internal;

import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.List;

/** Mean handle time by time of day, weighted by calls and towards the latest weeks. */
final class HandleTimes {
  private static final double HALF_LIFE_DAYS = 28;

  /** Neighbouring slots are pooled until they hold this many calls, for an error of about 2%. */
  private static final double ENOUGH_CALLS = 2500;

  private HandleTimes() {}

  /** One value for each open slot of days that keep the same hours. NaN if no call was timed. */
  static double[] of(List<ScreenedDay> days) {
    LocalDate last = days.get(days.size() - 1).date();
    double[] work = new double[days.get(0).slots.length];
    double[] calls = new double[work.length];
    for (ScreenedDay day : days) {
      double age = (double) ChronoUnit.DAYS.between(day.date(), last);
      double weight = Math.pow(0.5, age / HALF_LIFE_DAYS);
      for (int i = 0; i < work.length; i++) {
        double handleTime = day.counted.handleTime(day.slots[i]);
        if (day.isBelieved(i) && handleTime > 0) {
          calls[i] += weight * day.calls(i);
          work[i] += weight * day.calls(i) * handleTime;
        }
      }
    }
    double[] means = new double[work.length];
    Arrays.setAll(means, i -> Vectors.localMean(work, calls, i, 0, ENOUGH_CALLS));
    return means;
  }
}
