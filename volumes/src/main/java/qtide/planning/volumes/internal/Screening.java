package qtide.planning.volumes.internal;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.SortedMap;
import java.util.TreeMap;
import qtide.planning.volumes.Omission;

/** Sets aside what would mislead a forecast: closed days, outages, lost rows and outlying days. */
final class Screening {
  /** The like weekdays from which the usual shape of a day is taken. */
  private static final int WEEKS = 12;

  /** Outages bias the usual shape by which they are found, so the two are refined in turn. */
  private static final int ROUNDS = 3;

  /** A day is dropped if less than this share of it is left. */
  private static final double LEAST_SHARE = 0.3;

  /** The days to learn from, oldest first. */
  final List<ScreenedDay> days = new ArrayList<>();

  final SortedMap<LocalDate, Omission> omitted = new TreeMap<>();
  final boolean writesZeros;

  /** Takes whole days, all before {@code end}. */
  Screening(
      NavigableMap<LocalDate, CountedDay> counted,
      LocalDate end,
      Slots slots,
      OpenDays calendar,
      List<OpeningHours> groups) {
    int[][] open = new int[7][0];
    for (OpeningHours hours : groups) {
      hours.weekdays.forEach(weekday -> open[weekday.getValue() - 1] = hours.slots());
    }
    for (LocalDate date = counted.firstKey(); date.isBefore(end); date = date.plusDays(1)) {
      CountedDay record = counted.get(date);
      var day =
          new ScreenedDay(
              record == null ? new CountedDay(date, slots) : record,
              open[date.getDayOfWeek().getValue() - 1],
              slots.inDay());
      if (!calendar.isOpen(date)) {
        if (day.counted.total() > 0) {
          omitted.put(date, calendar.isHoliday(date) ? Omission.HOLIDAY : Omission.CLOSED_WEEKDAY);
        }
      } else if (day.believedCalls() > 0 || calendar.isSparse()) {
        days.add(day);
      } else {
        omitted.put(date, calendar.isHoliday(date) ? Omission.HOLIDAY : Omission.NO_CALLS);
      }
    }
    writesZeros = days.stream().anyMatch(Screening::hasEmptyRow);
    for (DayOfWeek weekday : calendar.weekdays()) {
      findOutages(like(weekday));
    }
    omit(days.stream().filter(d -> d.believedShare() < LEAST_SHARE).toList(), Omission.INCOMPLETE);
    omit(Outliers.among(days, calendar), Omission.UNUSUAL);
  }

  private static boolean hasEmptyRow(ScreenedDay day) {
    for (int slot : day.slots) {
      if (day.counted.hasRow(slot) && day.counted.calls(slot) == 0) {
        return true;
      }
    }
    return false;
  }

  private List<ScreenedDay> like(DayOfWeek weekday) {
    return days.stream().filter(day -> day.date().getDayOfWeek() == weekday).toList();
  }

  private void omit(List<ScreenedDay> some, Omission why) {
    some.forEach(day -> omitted.put(day.date(), why));
    days.removeAll(some);
  }

  private void findOutages(List<ScreenedDay> like) {
    List<ScreenedDay> recent = like.subList(Math.max(0, like.size() - WEEKS), like.size());
    for (int round = 0; round < ROUNDS && !like.isEmpty(); round++) {
      double[] shares = usualShares(recent, round == 0);
      for (ScreenedDay day : like) {
        day.expect(shares);
        day.screen(day.volume(), writesZeros);
      }
    }
  }

  private static double[] usualShares(List<ScreenedDay> like, boolean isFirstRound) {
    int size = like.get(0).slots.length;
    double[] calls = new double[size];
    double[] volumes = new double[size];
    for (ScreenedDay day : like) {
      double volume = isFirstRound ? day.believedCalls() : day.volume();
      for (int i = 0; i < size; i++) {
        if (day.isBelieved(i)) {
          calls[i] += day.calls(i);
          volumes[i] += volume;
        }
      }
    }
    // A hundredth of a call keeps every share defined and above zero.
    double[] shares = new double[size];
    Arrays.setAll(shares, i -> (calls[i] + 0.01) / (volumes[i] + 0.01 * size));
    double sum = Arrays.stream(shares).sum();
    return Arrays.stream(shares).map(share -> share / sum).toArray();
  }
}
