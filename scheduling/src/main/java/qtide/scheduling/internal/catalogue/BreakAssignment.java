package qtide.scheduling.internal.catalogue;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import qtide.profiles.ComputationException;
import qtide.scheduling.Assignment;
import qtide.scheduling.Shift;
import qtide.scheduling.Tour;

/** Hands out a schedule's breaks to its people, and so checks the solver's answer by the rules. */
public final class BreakAssignment {
  private BreakAssignment() {}

  public static List<Assignment> of(ShiftCatalogue catalogue, int[] counts) {
    var assignments = new ArrayList<Assignment>();
    eachPattern(
        catalogue,
        counts,
        (option, pattern, count) ->
            assignments.add(assignment(catalogue, option.shift(), pattern, count)));
    return assignments;
  }

  /** What each person of the teams works. */
  public static List<Tour> tours(ShiftCatalogue catalogue, int[] counts) {
    Map<Integer, Deque<Integer>> slots = catalogue.slotsByStart(counts);
    var worked = new HashMap<Integer, Assignment>();
    eachPattern(
        catalogue,
        counts,
        (option, pattern, count) -> {
          for (int person = 0; person < count && option.crew() != ShiftOption.BOUGHT; person++) {
            worked.put(
                Objects.requireNonNull(slots.get(pattern.get(0).number())).remove(),
                assignment(catalogue, option.shift(), pattern, 1));
          }
        });
    var tours = new ArrayList<Tour>();
    for (TourRules rules : catalogue.teams()) {
      for (int member = 0; member < rules.team().people().size(); member++) {
        if (!rules.allows(counts, member)) {
          throw new ComputationException(
              "the solver's answer breaks the rules of team \"" + rules.team().name() + "\"");
        }
        tours.add(
            new Tour(
                rules.team(),
                rules.team().people().get(member),
                IntStream.range(rules.slot(member, 0), rules.slot(member + 1, 0))
                    .mapToObj(worked::get)
                    .filter(Objects::nonNull)
                    .sorted(Comparator.comparingDouble(Assignment::start))
                    .toList()));
      }
    }
    return tours;
  }

  /** Takes some people who work an option in the same way. */
  interface Reader {
    void accept(ShiftOption option, List<Choice> pattern, int count);
  }

  /** Shows every pattern of a finished schedule. */
  static void eachPattern(ShiftCatalogue catalogue, int[] counts, Reader reader) {
    int[] heads = catalogue.heads(counts);
    for (ShiftOption option : catalogue.options()) {
      require(option.heads().excess(heads[option.heads().number()]) == 0, option);
      eachPattern(option, counts, (pattern, count) -> reader.accept(option, pattern, count));
    }
  }

  /**
   * Shows each pattern of an option, with its people. The first to start take the first of each
   * break.
   */
  public static void eachPattern(
      ShiftOption option, int[] counts, ObjIntConsumer<List<Choice>> reader) {
    // An option's choices are neighbours, and its starts come first.
    int base = option.starts().get(0).number();
    int[] left =
        Arrays.copyOfRange(
            counts,
            base,
            base + option.starts().size() + option.breaks().stream().mapToInt(List::size).sum());
    var lines = new ArrayList<Deque<Choice>>();
    lines.add(line(option.starts(), counts));
    option.breaks().forEach(times -> lines.add(line(times, counts)));
    while (lines.stream().anyMatch(line -> !line.isEmpty())) {
      var pattern = new ArrayList<Choice>();
      for (Deque<Choice> line : lines) {
        require(
            !line.isEmpty() && (pattern.isEmpty() || option.allows(pattern, line.getFirst())),
            option);
        pattern.add(line.getFirst());
      }
      int count =
          pattern.stream().mapToInt(choice -> left[choice.number() - base]).min().orElseThrow();
      require(count > 0, option);
      for (Deque<Choice> line : lines) {
        left[line.getFirst().number() - base] -= count;
        if (left[line.getFirst().number() - base] == 0) {
          line.removeFirst();
        }
      }
      reader.accept(pattern, count);
    }
  }

  private static Deque<Choice> line(List<Choice> choices, int[] counts) {
    return new ArrayDeque<>(
        choices.stream().filter(choice -> counts[choice.number()] != 0).toList());
  }

  static Assignment assignment(
      ShiftCatalogue catalogue, Shift shift, List<Choice> pattern, int count) {
    Timetable timetable = catalogue.timetable();
    Choice start = pattern.get(0);
    return new Assignment(
        shift,
        catalogue.groups().get(start.group()).name(),
        timetable.start(start.first()),
        pattern.stream().skip(1).map(pause -> timetable.start(pause.first())).toList(),
        count,
        count * timetable.hours(shift.paidTime()),
        count * start.cost());
  }

  private static void require(boolean holds, ShiftOption option) {
    if (!holds) {
      throw new ComputationException(
          "the solver's answer breaks the rules of shift \"" + option.shift().name() + "\"");
    }
  }
}
