package qtide.scheduling.internal.catalogue;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeSet;
import qtide.profiles.internal.messages.SettingNames;
import qtide.scheduling.Shift;

/** Collects the options and choices of a catalogue. Not thread-safe. */
final class Layout {
  private static final double MOST_PATTERNS = 1_000_000;
  private static final int MOST_CHOICES_A_DAY = 3000;

  final Timetable timetable;
  final List<ShiftGroup> groups;
  final List<ShiftOption> options = new ArrayList<>();
  final List<Choice> choices = new ArrayList<>();
  final List<Heads> heads = new ArrayList<>();
  final List<TourRules> teams = new ArrayList<>();

  /** In how many ways one person can work. */
  double patterns;

  private final Map<Long, Double> patternsByDay = new HashMap<>();
  private final Map<Long, Integer> choicesByDay = new HashMap<>();

  Layout(Timetable timetable, List<ShiftGroup> groups) {
    this.timetable = timetable;
    this.groups = groups;
  }

  Heads heads(int least, int most) {
    heads.add(new Heads(heads.size(), least, most));
    return heads.get(heads.size() - 1);
  }

  /** Lets each group that may work a shift buy it, at some starts of one day. */
  void sell(Placement placement, List<Integer> firsts, Heads heads, boolean isChange) {
    for (int group = 0; group < groups.size(); group++) {
      if (groups.get(group).mayWork(placement.shift())) {
        offer(placement, firsts, heads, group, ShiftOption.BOUGHT, isChange);
      }
    }
  }

  void offer(
      Placement placement,
      List<Integer> firsts,
      Heads heads,
      int group,
      int crew,
      boolean isChange) {
    Shift shift = placement.shift();
    int before = choices.size();
    double hours = timetable.hours(shift.paidTime());
    double cost = hours * shift.cost() * groups.get(group).cost();
    List<Choice> starts =
        firsts.stream()
            .map(
                first ->
                    add(
                        group,
                        first,
                        timetable.after(first, shift.length()),
                        1,
                        cost,
                        hours,
                        isChange))
            .toList();
    var breaks = new ArrayList<List<Choice>>();
    for (Shift.Break pause : shift.breaks()) {
      var times = new TreeSet<Integer>();
      firsts.forEach(first -> times.addAll(placement.breakTimes(first, pause)));
      breaks.add(
          times.stream()
              .map(
                  first ->
                      add(group, first, timetable.after(first, pause.length()), -1, 0, 0, false))
              .toList());
    }
    long day = timetable.day(firsts.get(0));
    options.add(
        new ShiftOption(timetable, shift, day, heads, crew, shift.breaks(), starts, breaks));
    double ways = firsts.stream().mapToDouble(placement::patterns).sum();
    patterns += ways;
    requireFew(
        shift,
        patternsByDay.merge(day, ways, Double::sum),
        choicesByDay.merge(day, choices.size() - before, Integer::sum));
  }

  Choice add(
      int group, int first, int last, int sign, double cost, double hours, boolean isChange) {
    choices.add(new Choice(choices.size(), group, first, last, sign, cost, hours, isChange));
    return choices.get(choices.size() - 1);
  }

  private static void requireFew(Shift shift, double patterns, int choices) {
    if (patterns > MOST_PATTERNS || choices > MOST_CHOICES_A_DAY) {
      throw shift.error(
          "name",
          String.format(
              Locale.ROOT,
              "with it a day has %,.0f patterns, from %,d times for starts and breaks, and the"
                  + " limits are %,.0f and %,d. Allow fewer starts, narrow the breaks' windows, or"
                  + " give a longer %s",
              patterns,
              choices,
              MOST_PATTERNS,
              MOST_CHOICES_A_DAY,
              SettingNames.setting("step")));
    }
  }
}
