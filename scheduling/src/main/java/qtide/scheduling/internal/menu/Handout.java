package qtide.scheduling.internal.menu;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.function.ObjIntConsumer;
import qtide.profiles.ComputationException;
import qtide.scheduling.Assignment;
import qtide.scheduling.Shift;

/** Hands out a schedule's breaks to its people, and so checks the solver's answer by the rules. */
public final class Handout {
  private Handout() {}

  public static List<Assignment> of(Menu menu, int[] counts) {
    var assignments = new ArrayList<Assignment>();
    var heads = new HashMap<List<Object>, Integer>();
    for (Offer offer : menu.offers()) {
      int people = offer.starts().stream().mapToInt(start -> counts[start.number()]).sum();
      heads.merge(List.of(offer.shift(), offer.day()), people, Integer::sum);
      eachPattern(
          offer,
          counts,
          (pattern, count) -> assignments.add(assignment(menu, offer.shift(), pattern, count)));
    }
    for (Offer offer : menu.offers()) {
      int people = heads.getOrDefault(List.of(offer.shift(), offer.day()), 0);
      require(people >= offer.shift().least() && people <= offer.shift().most(), offer);
    }
    return assignments;
  }

  /**
   * Shows each pattern of an offer, with its people. The first to start take the first of each
   * break.
   */
  public static void eachPattern(Offer offer, int[] counts, ObjIntConsumer<List<Choice>> reader) {
    int[] left = counts.clone();
    var lines = new ArrayList<Deque<Choice>>();
    lines.add(line(offer.starts(), left));
    offer.breaks().forEach(times -> lines.add(line(times, left)));
    while (lines.stream().anyMatch(line -> !line.isEmpty())) {
      var pattern = new ArrayList<Choice>();
      for (Deque<Choice> line : lines) {
        require(
            !line.isEmpty() && (pattern.isEmpty() || offer.allows(pattern, line.getFirst())),
            offer);
        pattern.add(line.getFirst());
      }
      int count = pattern.stream().mapToInt(choice -> left[choice.number()]).min().orElseThrow();
      require(count > 0, offer);
      for (Deque<Choice> line : lines) {
        left[line.getFirst().number()] -= count;
        if (left[line.getFirst().number()] == 0) {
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

  private static Assignment assignment(Menu menu, Shift shift, List<Choice> pattern, int count) {
    Timetable timetable = menu.timetable();
    Choice start = pattern.get(0);
    return new Assignment(
        shift,
        menu.crews().get(start.crew()).name(),
        timetable.start(start.first()),
        pattern.stream().skip(1).map(pause -> timetable.start(pause.first())).toList(),
        count,
        count * timetable.hours(shift.paidTime()),
        count * start.cost());
  }

  private static void require(boolean holds, Offer offer) {
    if (!holds) {
      throw new ComputationException(
          "the solver's answer breaks the rules of shift \"" + offer.shift().name() + "\"");
    }
  }
}
