package qtide.planning.internal.questions;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Takes at most one option of each kind, for the most gain within a limit on cost. Gains need not
 * be concave in cost, and both may be negative. It is a dynamic program that keeps the best choice
 * in each narrow band of cost.
 */
final class Knapsack {
  private static final int MOST_BANDS = 4000;

  /** One thing that can be chosen. */
  interface Option {
    double cost();

    double gain();
  }

  private record Choice<T>(
      double cost, double gain, @Nullable T last, @Nullable Choice<T> earlier) {}

  private Knapsack() {}

  /** Empty if nothing gains, or nothing fits. */
  static <T extends Option> List<T> best(List<List<T>> kinds, double limit) {
    double range = 0;
    double least = Double.POSITIVE_INFINITY;
    for (List<T> kind : kinds) {
      range += kind.stream().mapToDouble(option -> Math.abs(option.cost())).max().orElse(0);
      least =
          kind.stream()
              .mapToDouble(option -> Math.abs(option.cost()))
              .filter(cost -> cost > 0)
              .reduce(least, Math::min);
    }
    double band = Math.max(least / 4, 2 * range / MOST_BANDS);
    Map<Long, Choice<T>> choices = Map.of(0L, new Choice<>(0, 0, null, null));
    for (List<T> kind : kinds) {
      var more = new TreeMap<>(choices);
      for (Choice<T> choice : choices.values()) {
        for (T option : kind) {
          var next =
              new Choice<>(
                  choice.cost + option.cost(), choice.gain + option.gain(), option, choice);
          more.merge(
              Math.round(next.cost / band),
              next,
              (one, other) -> other.gain > one.gain ? other : one);
        }
      }
      // A choice that costs more and gains no more is of no use.
      double gain = Double.NEGATIVE_INFINITY;
      for (Iterator<Choice<T>> each = more.values().iterator(); each.hasNext(); ) {
        double own = each.next().gain;
        if (own <= gain) {
          each.remove();
        }
        gain = Math.max(gain, own);
      }
      choices = more;
    }
    var taken = new ArrayList<T>();
    Choice<T> best =
        choices.values().stream()
            .filter(choice -> choice.cost <= limit)
            .max(Comparator.comparingDouble(choice -> choice.gain))
            .orElse(null);
    for (; best != null && best.last != null; best = best.earlier) {
      taken.add(best.last);
    }
    return taken;
  }
}
