package qtide.scheduling.internal.catalogue;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import qtide.scheduling.Assignment;
import qtide.scheduling.Shift;

/**
 * What a repair may do to a published schedule from the start of a timetable on, as a catalogue.
 *
 * <p>The people of one row are a crew, with an option for each start that they may be given. Such a
 * start runs to the latest end, and going home is a last break that lasts until then.
 */
public final class Amendments {

  private static final Shift.Break ANY_TIME =
      new Shift.Break(0, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, true);

  private final Timetable timetable;
  private final Layout layout;
  private final double now;

  private final List<Row> crews = new ArrayList<>();
  private final List<Row> standing = new ArrayList<>();
  private final Map<Choice, Integer> published = new HashMap<>();
  private final ShiftCatalogue catalogue;

  /**
   * A published row, and the rules that hold for it.
   *
   * @param windows for each of its breaks
   */
  public record Row(
      Duty duty, int group, Shift kind, List<Shift.Break> windows, Shift.Leeway leeway) {}

  /** Takes some people of a published row, as they are now to work. */
  public interface Reader {
    void accept(Row was, Duty is);
  }

  /**
   * Lays out the changes that could matter.
   *
   * @param shifts the kinds of which new ones may be bought
   * @param isOpen whether the people at work in an interval may be changed
   * @param people in each cell, as published
   * @param now when the people are told, which is no later than the timetable's start
   */
  public Amendments(
      Timetable timetable,
      List<ShiftGroup> groups,
      List<Shift> shifts,
      List<Row> rows,
      IntPredicate isOpen,
      int[] people,
      double now) {
    this.timetable = timetable;
    this.now = now;
    layout = new Layout(timetable, groups);

    for (Row row : rows) {
      if (!amend(row, isOpen)) {
        standing.add(row);
      }
    }
    for (Shift shift : shifts) {
      var placement = new Placement(timetable, shift);
      placement
          .startsByDay()
          .forEach(
              (day, all) -> {
                List<Integer> firsts =
                    all.stream()
                        .filter(
                            first ->
                                hasNotice(timetable.start(first), shift.leeway())
                                    && IntStream.range(
                                            first, timetable.after(first, shift.length()))
                                        .anyMatch(isOpen))
                        .toList();
                int room =
                    shift.most()
                        - rows.stream()
                            .filter(
                                row ->
                                    row.kind.equals(shift)
                                        && !row.duty.isEcho()
                                        && timetable.dayAt(row.duty.start()) == day)
                            .mapToInt(row -> row.duty.count())
                            .sum();
                if (!firsts.isEmpty() && room > 0) {
                  layout.sell(
                      placement,
                      firsts,
                      layout.heads(0, shift.most() == Integer.MAX_VALUE ? shift.most() : room),
                      true);
                }
              });
    }
    int[] given =
        layout.choices.stream().mapToInt(choice -> published.getOrDefault(choice, 0)).toArray();
    int[] movable = new ShiftCatalogue(layout, new int[people.length], given).people(given);
    catalogue =
        new ShiftCatalogue(
            layout,
            IntStream.range(0, people.length).map(cell -> people[cell] - movable[cell]).toArray(),
            given);
  }

  public ShiftCatalogue catalogue() {
    return catalogue;
  }

  private boolean hasNotice(double start, Shift.Leeway leeway) {
    return start - now >= leeway.notice() - timetable.tolerance(0);
  }

  /**
   * Adds a row's options, unless it is over, lies off the intervals, or is far from any that are
   * open to change.
   */
  private boolean amend(Row row, IntPredicate isOpen) {
    Duty duty = row.duty;
    int first = boundary(duty.start());
    int last =
        first < 0 || duty.end() < timetable.start(0) - timetable.tolerance(0)
            ? -1
            : ending(first, duty.end());
    if (duty.count() == 0
        || duty.isEcho()
        || last < 0
        || duty.breaks().stream()
            .anyMatch(pause -> boundary(pause.start()) < 0 || ending(first, pause.end()) < 0)
        || IntStream.rangeClosed(first, Math.min(last, timetable.size() - 1))
            .noneMatch(i -> isOpen.test(i) && (i < last || i == first || timetable.followsOn(i)))) {
      return false;
    }
    Heads heads = layout.heads(duty.count(), duty.count());
    addOption(row, first, duty.start(), heads);
    if (hasNotice(duty.start(), row.leeway)) {
      for (int other : new Placement(timetable, row.kind).startsOn(timetable.day(first))) {
        if (other != first && hasNotice(timetable.start(other), row.leeway)) {
          addOption(row, other, timetable.start(other), heads);
        }
      }
    }
    crews.add(row);
    return true;
  }

  /**
   * The interval that starts at a time, which is the first for any earlier time; -1 if none does.
   */
  private int boundary(double time) {
    int i = timetable.grid().intervalAt(time + timetable.tolerance(0));
    return time <= timetable.start(0) ? 0 : i >= 0 && isSame(timetable.start(i), time) ? i : -1;
  }

  private int ending(int first, double time) {
    return time <= timetable.start(first) + timetable.tolerance(first)
        ? first
        : timetable.after(first, time - timetable.start(first));
  }

  private boolean isSame(double time, double other) {
    return Math.abs(time - other) <= timetable.tolerance(0);
  }

  private boolean isWithin(double time, double from, double to) {
    return (time >= from || isSame(time, from)) && (time <= to || isSame(time, to));
  }

  /** The time at which one who works from an interval on leaves, before another. */
  private double leaving(int first, int before) {
    return before == first ? timetable.start(first) : timetable.end(before - 1);
  }

  private void addOption(Row row, int first, double start, Heads heads) {
    Duty duty = row.duty;
    boolean isMoved = start != duty.start();
    double end = start + duty.end() - duty.start();
    var ends = new ArrayList<Integer>();
    for (int i = first; i <= first + 1 || timetable.followsOn(i - 1); i++) {
      double beyond = leaving(first, i) - start - row.kind.length();
      if (isSame(leaving(first, i), end)
          || isWithin(beyond, -row.leeway.leaveEarly(), row.leeway.extend())) {
        ends.add(i);
      } else if (leaving(first, i) > end && beyond > row.leeway.extend()) {
        break;
      }
    }
    int latest = Collections.max(ends);
    double full = cost(row, start, leaving(first, latest));
    Choice begin = layout.add(row.group, first, latest, 1, full, 0, isMoved);
    var stages = new ArrayList<List<Choice>>();
    for (int k = 0; k < duty.breaks().size(); k++) {
      stages.add(breakTimes(row, duty.breaks().get(k), row.windows.get(k), begin, start));
    }
    var homes = new ArrayList<Choice>();
    for (int i : ends) {
      boolean stands = isSame(leaving(first, i), end);
      homes.add(
          note(
              layout.add(
                  row.group, i, latest, -1, cost(row, start, leaving(first, i)) - full, 0, !stands),
              duty,
              stands && !isMoved));
    }
    stages.add(homes);
    note(begin, duty, !isMoved);
    layout.patterns +=
        stages.stream().mapToDouble(List::size).reduce(1, (one, other) -> one * other);
    layout.options.add(
        new ShiftOption(
            timetable,
            row.kind,
            timetable.dayAt(duty.start()),
            heads,
            crews.size(),
            Collections.nCopies(stages.size(), ANY_TIME),
            List.of(begin),
            stages));
  }

  /** A break that has begun has one time, which is what is left of it. */
  private List<Choice> breakTimes(
      Row row, Duty.Pause pause, Shift.Break window, Choice begin, double start) {
    boolean isMoved = start != row.duty.start();
    if (hasBegun(pause)) {
      return List.of(
          note(layout.add(row.group, 0, ending(0, pause.end()), -1, 0, 0, false), row.duty, true));
    }
    var times = new ArrayList<Choice>();
    for (int i = begin.first(); i < begin.last(); i++) {
      boolean stands = !isMoved && isSame(timetable.start(i), pause.start());
      int last = timetable.after(i, pause.end() - pause.start());
      if (last >= 0
          && (stands || isWithin(timetable.start(i) - start, window.from(), window.to()))) {
        times.add(
            note(layout.add(row.group, i, last, -1, 0, 0, !stands && !isMoved), row.duty, stands));
      }
    }
    return times;
  }

  private boolean hasBegun(Duty.Pause pause) {
    return pause.start() < timetable.start(0) - timetable.tolerance(0);
  }

  private Choice note(Choice choice, Duty duty, boolean isPublished) {
    if (isPublished) {
      published.put(choice, duty.count());
    }
    return choice;
  }

  /** What one person of a row costs who works from one time to another. */
  public double cost(Row row, double start, double end) {
    double unpaid =
        row.windows.stream()
            .filter(pause -> !pause.isPaid())
            .mapToDouble(Shift.Break::length)
            .sum();
    double overtime = Math.max(0, end - start - row.kind.length());
    return timetable.hours(end - start - unpaid + (row.leeway.overtimeCost() - 1) * overtime)
        * row.kind.cost()
        * layout.groups.get(row.group).cost();
  }

  /** Shows what a schedule makes of each published row, and returns its new shifts. */
  public List<Assignment> read(int[] counts, Reader reader) {
    standing.forEach(row -> reader.accept(row, row.duty));
    var bought = new ArrayList<Assignment>();
    BreakAssignment.eachPattern(
        catalogue,
        counts,
        (option, pattern, count) -> {
          if (option.crew() == ShiftOption.BOUGHT) {
            Assignment row = BreakAssignment.assignment(catalogue, option.shift(), pattern, count);
            bought.add(
                new Assignment(
                    row.shift(),
                    row.group(),
                    row.start(),
                    row.breaks(),
                    count,
                    row.paidHours(),
                    row.cost(),
                    List.of("new shift")));
          } else {
            reader.accept(
                crews.get(option.crew()), amended(crews.get(option.crew()).duty, pattern, count));
          }
        });
    return bought;
  }

  private Duty amended(Duty was, List<Choice> pattern, int count) {
    var breaks = new ArrayList<Duty.Pause>();
    for (int k = 0; k < was.breaks().size(); k++) {
      Choice time = pattern.get(k + 1);
      breaks.add(
          published.containsKey(time)
              ? was.breaks().get(k)
              : new Duty.Pause(timetable.start(time.first()), timetable.end(time.last() - 1)));
    }
    Choice begin = pattern.get(0);
    Choice home = pattern.get(pattern.size() - 1);
    return new Duty(
        was.place(),
        was.shift(),
        was.group(),
        published.containsKey(begin) ? was.start() : timetable.start(begin.first()),
        published.containsKey(home) ? was.end() : leaving(begin.first(), home.first()),
        breaks,
        count,
        was.isEcho());
  }
}
