package qtide.bench;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;

/**
 * Makes up a centre's export, call by call. It uses nothing of Qtide, so that calibration is judged
 * on data from another hand.
 *
 * <p>Only {@code availability} of the agents shown take calls. They finish their calls when they
 * leave, and the last of them clear the queue.
 *
 * @param peakLoad in erlangs
 */
record PlainCentre(double peakLoad, double patience, double availability) {
  private static final double ROW = 900;
  private static final int ROWS = 40;
  private static final double HANDLE_TIME = 240;
  private static final double THRESHOLD = 20;

  String export(int days, long seed) {
    var random = new SplittableRandom(seed);
    var text =
        new StringBuilder(
            "Interval Start,Calls Offered,Agents Staffed,AHT,Service Level %,Abandoned,ASA\n");
    for (int day = 0; day < days; day++) {
      day(LocalDate.of(2026, 3, 2).plusDays(day).atTime(8, 0), random, text);
    }
    return text.toString();
  }

  private void day(LocalDateTime opening, RandomGenerator random, StringBuilder text) {
    double volume = Math.exp(0.08 * random.nextGaussian());
    int[] agents = new int[ROWS];
    var arrivals = new ArrayList<Double>();
    for (int row = 0; row < ROWS; row++) {
      double load = peakLoad * (0.4 + 0.6 * Math.sin(Math.PI * (row + 0.5) / ROWS));
      agents[row] =
          row % 2 == 1
              ? agents[row - 1]
              : (int)
                  Math.max(
                      1, Math.round(load + (0.6 + 0.4 * random.nextGaussian()) * Math.sqrt(load)));
      double gap = HANDLE_TIME / (load * volume);
      for (double t = gap * random.nextExponential();
          t < ROW;
          t += gap * random.nextExponential()) {
        arrivals.add(row * ROW + t);
      }
    }
    // Each agent is the time at which they next come free. Callers are taken in order of arrival.
    var free = new ArrayList<Double>();
    int staffed = -1;
    double[][] sums = new double[ROWS][5];
    for (double arrival : arrivals) {
      double deadline = arrival + patience * random.nextExponential();
      double start = Double.POSITIVE_INFINITY;
      while (true) {
        start = free.isEmpty() ? start : Math.max(arrival, Collections.min(free));
        if (staffed == ROWS - 1 || Math.min(start, deadline) < (staffed + 1) * ROW) {
          break;
        }
        staffed++;
        while (free.size() > agents[staffed]) {
          free.remove(random.nextInt(free.size()));
        }
        while (free.size() < agents[staffed]) {
          free.add(staffed * ROW);
        }
      }
      double[] sum = sums[(int) (arrival / ROW)];
      sum[0]++;
      if (start <= deadline) {
        double work = HANDLE_TIME * random.nextExponential();
        free.set(free.indexOf(Collections.min(free)), start + work);
        sum[1]++;
        sum[2] += work;
        sum[3] += start - arrival <= THRESHOLD ? 1 : 0;
        sum[4] += start - arrival;
      }
    }
    for (int row = 0; row < ROWS; row++) {
      double[] sum = sums[row];
      text.append(
          String.format(
                  Locale.ROOT,
                  "%s,%.0f,%.3f,%.0f,%.1f,%.0f,%.1f\n",
                  opening.plusMinutes(15L * row).toString().replace('T', ' '),
                  sum[0],
                  agents[row] / availability,
                  sum[2] / sum[1],
                  100 * sum[3] / sum[0],
                  sum[0] - sum[1],
                  sum[4] / sum[1])
              .replace("NaN", ""));
    }
  }
}
