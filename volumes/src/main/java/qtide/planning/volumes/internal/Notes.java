package qtide.planning.volumes.internal;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import qtide.planning.volumes.Omission;

/** Says in a few lines what a forecast was learnt from, and what was left out. */
public final class Notes {
  private static final int MOST_DATES_SHOWN = 4;

  /** With fewer days than this, the uncertainty rests largely on what is typical of queues. */
  private static final int FEW_DAYS = 20;

  private final History history;
  private final List<ScreenedDay> days;
  private final List<String> lines = new ArrayList<>();

  private Notes(History history) {
    this.history = history;
    days = history.screening.days;
  }

  public static List<String> on(History history) {
    var notes = new Notes(history);
    notes.describeUse();
    notes.describeOmittedDays();
    notes.describeOmittedRows();
    return notes.lines;
  }

  private void describeUse() {
    lines.add(
        "learnt from "
            + count(days.size(), "day")
            + ", "
            + days.get(0).date()
            + " to "
            + days.get(days.size() - 1).date()
            + (days.size() < FEW_DAYS ? "; with so few, the uncertainty is itself rough" : ""));
    lines.add(
        history.hours.stream()
            .sorted(Comparator.comparing(hours -> hours.weekdays.iterator().next()))
            .map(hours -> weekdays(hours.weekdays) + " " + times(hours.slots()))
            .collect(Collectors.joining("; ", "open: ", "")));
  }

  private void describeOmittedDays() {
    if (history.dropsOldRows) {
      lines.add("left out: days more than three years old");
    }
    for (Omission why : Omission.values()) {
      var dates = new ArrayList<>(history.screening.omitted.keySet());
      dates.removeIf(date -> history.screening.omitted.get(date) != why);
      if (!dates.isEmpty()) {
        lines.add("left out: " + count(dates.size(), "day") + " " + why.reason() + list(dates));
      }
    }
  }

  private void describeOmittedRows() {
    describeRows(day -> day.lostSlots(true), " with almost no calls, as outages");
    describeRows(day -> day.lostSlots(false), " missing");
    int empty = days.stream().mapToInt(ScreenedDay::emptySlotsWithoutRow).sum();
    if (empty > 0) {
      lines.add("taken as having no calls: " + count(empty, "quiet interval") + " with no row");
    }
    double outside = 0;
    for (ScreenedDay day : days) {
      outside += day.counted.total();
      for (int i = 0; i < day.slots.length; i++) {
        outside -= day.calls(i);
      }
    }
    if (outside >= 1) {
      lines.add("left out: " + count(Math.round(outside), "call") + " outside those hours");
    }
  }

  private void describeRows(ToIntFunction<ScreenedDay> rows, String fault) {
    List<LocalDate> dates =
        days.stream().filter(day -> rows.applyAsInt(day) > 0).map(ScreenedDay::date).toList();
    if (!dates.isEmpty()) {
      int total = days.stream().mapToInt(rows).sum();
      lines.add("left out: " + count(total, "interval") + fault + list(dates));
    }
  }

  /** The latest dates, which matter the most. */
  public static String list(List<LocalDate> dates) {
    int hidden = Math.max(0, dates.size() - MOST_DATES_SHOWN);
    return dates.subList(hidden, dates.size()).stream()
        .map(LocalDate::toString)
        .collect(Collectors.joining(", ", " (", hidden > 0 ? " and " + hidden + " earlier)" : ")"));
  }

  static String weekdays(Collection<DayOfWeek> weekdays) {
    List<String> names =
        weekdays.stream()
            .map(day -> day.name().charAt(0) + day.name().substring(1, 3).toLowerCase(Locale.ROOT))
            .toList();
    List<DayOfWeek> all = List.copyOf(weekdays);
    int last = all.size() - 1;
    boolean isRun = last > 1 && all.get(last).getValue() - all.get(0).getValue() == last;
    return isRun ? names.get(0) + "-" + names.get(last) : String.join(", ", names);
  }

  private String times(int[] slots) {
    var spans = new ArrayList<String>();
    for (int first = 0, last = 0; first < slots.length; first = ++last) {
      while (last + 1 < slots.length && slots[last + 1] == slots[last] + 1) {
        last++;
      }
      spans.add(clock(slots[first]) + "-" + clock(slots[last] + 1));
    }
    return String.join(" and ", spans);
  }

  private String clock(int slot) {
    long second = history.slots.offset() + slot * history.slots.step();
    return second == Slots.DAY ? "24:00" : LocalTime.ofSecondOfDay(second % Slots.DAY).toString();
  }

  public static String count(long count, String noun) {
    return count + " " + noun + (count == 1 ? "" : "s");
  }
}
