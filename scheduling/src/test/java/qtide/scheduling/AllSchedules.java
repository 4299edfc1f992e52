package qtide.scheduling;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Every schedule of a few shifts on a short day of whole hours, listed without any search. */
final class AllSchedules {
  /**
   * The cheapest way to have so many people at work.
   *
   * @param people in each hour
   * @param cost of their paid hours
   */
  record Staffing(List<Integer> people, double cost) {}

  /** One start of a shift, with the hour of its break or -1. */
  private record Way(Shift shift, int start, int pause) {}

  private final List<Shift> shifts;
  private final int hours;
  private final double budget;
  private final List<Way> ways = new ArrayList<>();
  private final Map<List<Integer>, Double> costs = new HashMap<>();

  private AllSchedules(List<Shift> shifts, int hours, double budget) {
    this.shifts = shifts;
    this.hours = hours;
    this.budget = budget;
    for (Shift shift : shifts) {
      for (int start = 0; start + shift.length() <= hours; start++) {
        if (shift.breaks().isEmpty()) {
          ways.add(new Way(shift, start, -1));
        } else {
          Shift.Break rule = shift.breaks().get(0);
          for (int delay = (int) rule.from(); delay <= rule.to(); delay++) {
            ways.add(new Way(shift, start, start + delay));
          }
        }
      }
    }
  }

  /** Those within a budget, cheapest first. A shift may have one break, of an hour. */
  static List<Staffing> within(double budget, List<Shift> shifts, int hours) {
    var all = new AllSchedules(shifts, hours, budget + 1e-9);
    all.extend(new ArrayList<>(), 0, 0);
    return all.costs.entrySet().stream()
        .map(entry -> new Staffing(entry.getKey(), entry.getValue()))
        .sorted(Comparator.comparingDouble(Staffing::cost))
        .toList();
  }

  /** The cost of the cheapest that has at least the people needed in every hour. */
  static double cheapestCover(
      double budget, List<Shift> shifts, int hours, IntToDoubleFunction need) {
    return within(budget, shifts, hours).stream()
        .filter(
            each ->
                IntStream.range(0, hours)
                    .allMatch(i -> each.people.get(i) >= need.applyAsDouble(i)))
        .findFirst()
        .orElseThrow()
        .cost;
  }

  private void extend(List<Way> chosen, int first, double cost) {
    if (shifts.stream().allMatch(shift -> keepsHeadCount(shift, chosen))) {
      int[] people = new int[hours];
      for (Way way : chosen) {
        for (int hour = way.start; hour < way.start + way.shift.length(); hour++) {
          people[hour] += hour == way.pause ? 0 : 1;
        }
      }
      costs.merge(Arrays.stream(people).boxed().toList(), cost, Math::min);
    }
    for (int next = first; next < ways.size(); next++) {
      Shift shift = ways.get(next).shift;
      double unpaid = shift.breaks().stream().filter(pause -> !pause.isPaid()).count();
      double total = cost + shift.cost() * (shift.length() - unpaid);
      if (total <= budget) {
        chosen.add(ways.get(next));
        extend(chosen, next, total);
        chosen.remove(chosen.size() - 1);
      }
    }
  }

  private static boolean keepsHeadCount(Shift shift, List<Way> chosen) {
    long count = chosen.stream().filter(way -> way.shift.equals(shift)).count();
    return shift.least() <= count && count <= shift.most();
  }
}
