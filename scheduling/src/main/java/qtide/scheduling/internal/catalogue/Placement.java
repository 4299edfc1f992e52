package qtide.scheduling.internal.catalogue;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import qtide.profiles.Decimals;
import qtide.profiles.TimeAxis;
import qtide.profiles.internal.messages.SettingNames;
import qtide.scheduling.Shift;

/** Where one kind of shift fits in a timetable. */
record Placement(Timetable timetable, Shift shift) {
  /** Refuses times that fall within intervals, and days where there are no dates. */
  void check() {
    double step = timetable.step();
    requireSteps(shift.length(), step, "length", "its length");
    for (Shift.Break pause : shift.breaks()) {
      requireSteps(pause.length(), step, pause, "a break's length");
      requireSteps(pause.from(), step, pause, "a break's \"from\"");
      requireSteps(pause.to(), step, pause, "a break's \"to\"");
    }
    for (Shift.Starts starts : shift.starts()) {
      requireSteps(starts.every(), step, "starts", "\"every\"");
      boolean isAnyTime = starts.from() == 0 && starts.every() == 0 && starts.to() > 0;
      if (!isAnyTime
          && IntStream.range(0, timetable.size()).noneMatch(i -> isInStep(i, starts, step))) {
        throw shift.error(
            "starts",
            "the start "
                + text(starts.from())
                + " falls within an interval of the profile; move it, or give a shorter "
                + SettingNames.setting("step"));
      }
    }
    if (!shift.days().isEmpty() && timetable.weekday(0).isEmpty()) {
      throw shift.error("days", "it names its days, but the profile has no dates");
    }
  }

  private boolean isInStep(int interval, Shift.Starts starts, double step) {
    return isMultiple(timetable.timeOfDay(timetable.start(interval)) - starts.from(), step);
  }

  private void requireSteps(double duration, double step, Object part, String what) {
    if (!isMultiple(duration, step)) {
      throw shift.error(
          part,
          what
              + ", "
              + length(duration)
              + ", is not a whole number of the profile's intervals of "
              + length(step)
              + "; change it, or give a shorter "
              + SettingNames.setting("step"));
    }
  }

  private String text(double timeOfDay) {
    return (timetable.axis().isClock() ? TimeAxis.TIME_OF_DAY : timetable.axis()).format(timeOfDay);
  }

  private String length(double duration) {
    return timetable.axis().isClock()
        ? Decimals.format(duration / 60) + "m"
        : Decimals.format(duration);
  }

  private static boolean isMultiple(double duration, double step) {
    return Math.abs(duration / step - Math.rint(duration / step)) < Timetable.SAME;
  }

  /** The intervals at which the shift may start and then fits, by day. */
  Map<Long, List<Integer>> startsByDay() {
    var days = new TreeMap<Long, List<Integer>>();
    for (int i = 0; i < timetable.size(); i++) {
      if (fits(i)) {
        days.computeIfAbsent(timetable.day(i), day -> new ArrayList<>()).add(i);
      }
    }
    return days;
  }

  List<Integer> startsOn(long day) {
    return IntStream.range(0, timetable.size())
        .filter(i -> timetable.day(i) == day && fits(i))
        .boxed()
        .toList();
  }

  private boolean fits(int interval) {
    return mayStart(interval)
        && timetable.after(interval, shift.length()) >= 0
        && patterns(interval) > 0;
  }

  private boolean mayStart(int interval) {
    if (!shift.days().isEmpty()
        && timetable.weekday(interval).filter(shift.days()::contains).isEmpty()) {
      return false;
    }
    double time = timetable.timeOfDay(timetable.start(interval));
    double tolerance = timetable.tolerance(interval);
    for (Shift.Starts starts : shift.starts()) {
      double since = sinceFirst(starts, time);
      if (since >= -tolerance
          && since <= sinceFirst(starts, starts.to()) + tolerance
          && (starts.every() == 0 || isMultiple(since, starts.every()))) {
        return true;
      }
    }
    return shift.starts().isEmpty();
  }

  private double sinceFirst(Shift.Starts starts, double time) {
    boolean isNextDay = timetable.axis().isClock() && time < starts.from();
    return time - starts.from() + (isNextDay ? Timetable.DAY : 0);
  }

  /** The intervals at which a break may begin, for those who start at one. */
  List<Integer> breakTimes(int start, Shift.Break pause) {
    var times = new ArrayList<Integer>();
    int end = timetable.after(start, shift.length());
    for (int i = start; i < end; i++) {
      double delay = timetable.start(i) - timetable.start(start);
      if (delay >= pause.from() - timetable.tolerance(i)
          && delay <= pause.to() + timetable.tolerance(i)
          && timetable.after(i, pause.length()) >= 0) {
        times.add(i);
      }
    }
    return times;
  }

  /** In how many ways those who start at an interval can take their breaks. */
  double patterns(int start) {
    var waysByReturn = new TreeMap<>(Map.of(start, 1.0));
    for (Shift.Break pause : shift.breaks()) {
      var next = new TreeMap<Integer, Double>();
      for (int time : breakTimes(start, pause)) {
        next.put(timetable.after(time, pause.length()), sum(waysByReturn.headMap(time, true)));
      }
      waysByReturn = next;
    }
    return sum(waysByReturn);
  }

  private static double sum(Map<Integer, Double> ways) {
    return ways.values().stream().mapToDouble(Double::doubleValue).sum();
  }
}
