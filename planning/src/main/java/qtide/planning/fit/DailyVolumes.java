package qtide.planning.fit;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.SortedMap;
import java.util.TreeSet;

/** The calls of each date, compared with the other dates of its weekday. */
final class DailyVolumes {
  /** A date with less than this share of its weekday's median was closed, or is a stray row. */
  private static final double STRAY_SHARE = 0.1;

  private static final int FEWEST_REPEATS = 3;

  private final SortedMap<LocalDate, Long> calls;
  private final Map<DayOfWeek, List<LocalDate>> usual = new EnumMap<>(DayOfWeek.class);
  private final TreeSet<LocalDate> strays = new TreeSet<>();

  DailyVolumes(SortedMap<LocalDate, Long> calls) {
    this.calls = calls;
    for (LocalDate date : calls.keySet()) {
      usual.computeIfAbsent(date.getDayOfWeek(), day -> new ArrayList<>()).add(date);
    }
    for (List<LocalDate> dates : usual.values()) {
      double[] sorted = dates.stream().mapToDouble(this::on).sorted().toArray();
      double least = STRAY_SHARE * sorted[sorted.length / 2];
      dates.stream().filter(date -> on(date) < least).forEach(strays::add);
      dates.removeAll(strays);
    }
  }

  private double on(LocalDate date) {
    return (double) calls.getOrDefault(date, 0L);
  }

  /** The dates of each weekday, Monday first, without the strays. */
  Map<DayOfWeek, List<LocalDate>> usual() {
    return usual;
  }

  List<LocalDate> strays() {
    return List.copyOf(strays);
  }

  /**
   * The spread of a day's expected volume about its weekday's mean. A count with mean m and a
   * random factor of coefficient of variation c has the variance m + (c m)^2, so the Poisson part
   * is taken off. Empty if too few weekdays repeat.
   */
  OptionalDouble cv() {
    double excess = 0;
    int repeats = 0;
    for (List<LocalDate> dates : usual.values()) {
      double mean = dates.stream().mapToDouble(this::on).average().orElseThrow();
      double squares = dates.stream().mapToDouble(date -> Math.pow(on(date) - mean, 2)).sum();
      excess += (squares - (dates.size() - 1) * mean) / (mean * mean);
      repeats += dates.size() - 1;
    }
    return repeats < FEWEST_REPEATS
        ? OptionalDouble.empty()
        : OptionalDouble.of(Math.sqrt(Math.max(0, excess / repeats)));
  }
}
