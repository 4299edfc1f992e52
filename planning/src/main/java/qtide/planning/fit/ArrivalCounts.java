package qtide.planning.fit;

import static qtide.profiles.internal.messages.SettingNames.setting;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.SortedMap;
import java.util.TreeMap;
import qtide.profiles.Grid;
import qtide.profiles.InputException;
import qtide.profiles.LoggedCall;
import qtide.profiles.Profile;
import qtide.profiles.TimeAxis;

/** Calls counted in slots of one step, and the profiles that they make. */
final class ArrivalCounts {
  static final int DAY = 86_400;
  static final int MOST_ROWS = 5_000_000;

  private static final class Slot {
    long calls;
    long timed;
    double handleTime;

    void add(Slot other) {
      calls += other.calls;
      timed += other.timed;
      handleTime += other.handleTime;
    }
  }

  private final TimeAxis axis;
  private final double step;
  private final long slotsInDay;
  private final NavigableMap<Long, Slot> slots = new TreeMap<>();

  /** In clock time, the step divides a day. */
  ArrivalCounts(TimeAxis axis, double step) {
    this.axis = axis;
    this.step = step;
    this.slotsInDay = axis.isClock() ? Math.round(DAY / step) : Long.MAX_VALUE;
  }

  static InputException tooManyRows() {
    return new InputException(
        "the profile would have more than "
            + MOST_ROWS
            + " rows; take a longer "
            + setting("step"));
  }

  /** Returns whether the call was the first of its slot. */
  boolean add(LoggedCall call) {
    // The nudge keeps an arrival at 0.3 out of the slot that ends there.
    double position = Math.floor(call.arrival() / step + 1e-9);
    if (!(Math.abs(position) < 1e15)) {
      throw tooManyRows();
    }
    Slot slot = slots.computeIfAbsent((long) position, key -> new Slot());
    if (!Double.isNaN(call.handleTime())) {
      slot.timed++;
      slot.handleTime += call.handleTime();
    }
    return slot.calls++ == 0;
  }

  /** Empty on an axis without dates. */
  SortedMap<LocalDate, Long> callsByDate() {
    var calls = new TreeMap<LocalDate, Long>();
    slots.forEach(
        (index, slot) ->
            axis.dateTime(time(index))
                .ifPresent(time -> calls.merge(time.toLocalDate(), slot.calls, Long::sum)));
    return calls;
  }

  /** Each date from its first call to its last. The handle time stands in where a row has none. */
  Profile byDate(double handleTime) {
    return profile(axis, slots, 1, handleTime);
  }

  /** The mean day of these dates, in time of day. */
  Profile averageOf(List<LocalDate> dates, double handleTime) {
    var sums = new TreeMap<Long, Slot>();
    LocalDate origin = axis.dateTime(0).orElseThrow().toLocalDate();
    for (LocalDate date : dates) {
      long first = (date.toEpochDay() - origin.toEpochDay()) * slotsInDay;
      slots
          .subMap(first, first + slotsInDay)
          .forEach(
              (index, slot) -> sums.computeIfAbsent(index - first, key -> new Slot()).add(slot));
    }
    return profile(TimeAxis.TIME_OF_DAY, sums, dates.size(), handleTime);
  }

  private Profile profile(TimeAxis on, SortedMap<Long, Slot> filled, int days, double handleTime) {
    List<Long> rows = rows(filled);
    var none = new Slot();
    List<Slot> values = rows.stream().map(index -> filled.getOrDefault(index, none)).toList();
    Grid grid =
        Grid.of(
            rows.stream().mapToDouble(this::time).toArray(),
            rows.stream().mapToDouble(index -> time(index + 1)).toArray());
    Profile profile =
        Profile.of(on, grid)
            .with(
                Profile.CALLS,
                values.stream().mapToDouble(slot -> (double) slot.calls / days).toArray());
    if (!(handleTime > 0)) {
      return profile;
    }
    return profile.with(
        Profile.AHT,
        values.stream()
            .mapToDouble(
                slot -> slot.handleTime > 0 ? slot.handleTime / (double) slot.timed : handleTime)
            .toArray());
  }

  /** The slots with calls, and the empty ones between them within a day. */
  private List<Long> rows(SortedMap<Long, Slot> filled) {
    var rows = new ArrayList<Long>();
    long last = filled.firstKey() - 1;
    for (long index : filled.keySet()) {
      boolean sameDay =
          !axis.isClock() || Math.floorDiv(index, slotsInDay) == Math.floorDiv(last, slotsInDay);
      long from = sameDay ? last + 1 : index;
      if (rows.size() + index - from >= MOST_ROWS) {
        throw tooManyRows();
      }
      for (long row = from; row <= index; row++) {
        rows.add(row);
      }
      last = index;
    }
    return rows;
  }

  private double time(long index) {
    return BigDecimal.valueOf(step).multiply(BigDecimal.valueOf(index)).doubleValue();
  }
}
