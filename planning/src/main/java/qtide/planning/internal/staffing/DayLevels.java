package qtide.planning.internal.staffing;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import qtide.planning.internal.objective.Assessment;
import qtide.planning.internal.objective.Slack;
import qtide.profiles.Grid;

/**
 * Turns each whole day's goal into one level for all the day's intervals, so that they can be mixed
 * one at a time. The level is moved until the day as a whole is on target. Not thread-safe.
 */
final class DayLevels {
  private static final double DAMPING = 0.8;

  /** No level is nearer than this to 1, which a simulation could not tell from it. */
  private static final double EDGE = 2e-3;

  /** By goal and interval. At first a level is the day's target. */
  private final Map<List<Integer>, Double> levels = new HashMap<>();

  /**
   * An interval's margins. Beside the goals, no queue may end it with more callers waiting than
   * came in it: a mix of one interval cannot see what that would cost the later ones.
   */
  double[] margins(Assessment now, int interval) {
    return IntStream.range(0, now.closing())
        .mapToDouble(
            k ->
                now.isStay(k)
                    ? stayMargin(now, k, interval)
                    : !isWholeDay(now, k)
                        ? now.get(k, interval)
                        : now.counted(k, interval) > 0
                            ? now.get(k, interval) - Slack.logOdds(level(now, k, interval), EDGE)
                            : Double.POSITIVE_INFINITY)
        .toArray();
  }

  /**
   * The least margin of the intervals whose callers are mostly still in the network in this one.
   */
  private static double stayMargin(Assessment now, int goal, int interval) {
    Grid grid = now.figures().grid();
    double stay = now.meanStay();
    double least = now.get(goal, interval);
    for (int i = interval - 1; i >= 0 && grid.start(interval) - grid.start(i) < stay; i--) {
      least = Math.min(least, now.get(goal, i));
    }
    return least;
  }

  /** The same without those of whole days, whose levels move from round to round. */
  double[] lastingMargins(Assessment now, int interval) {
    return IntStream.range(0, now.closing())
        .mapToDouble(k -> isWholeDay(now, k) || now.isStay(k) ? Double.NaN : now.get(k, interval))
        .toArray();
  }

  /** Whether no queue builds up in any interval. */
  boolean keepUp(Assessment now) {
    return IntStream.range(now.goals().size(), now.closing())
        .allMatch(
            k -> IntStream.range(0, now.figures().grid().size()).allMatch(i -> now.get(k, i) >= 0));
  }

  private static boolean isWholeDay(Assessment now, int quantity) {
    return quantity < now.goals().size() && now.goals().get(quantity).isWholeDay();
  }

  private double level(Assessment now, int goal, int interval) {
    return levels.getOrDefault(List.of(goal, interval), now.goals().get(goal).bound());
  }

  /**
   * Moves each day's level by what the day is off its target.
   *
   * @param onlyAdds whether no interval will lose agents, so that the weakest must make up a
   *     shortfall
   */
  void move(Assessment now, boolean onlyAdds) {
    for (int k = 0; k < now.goals().size(); k++) {
      for (int day = 0; isWholeDay(now, k) && day + 1 < now.days().size(); day++) {
        int first = now.days().get(day);
        int last = now.days().get(day + 1);
        double surplus = now.surplus(k, day);
        double level =
            onlyAdds
                ? levelThatGains(now, k, first, last, -surplus)
                : level(now, k, first) - DAMPING * surplus;
        for (int i = first; i < last; i++) {
          levels.put(List.of(k, i), Math.max(0, Math.min(1 - EDGE, level)));
        }
      }
    }
  }

  /** The level to which the weakest intervals must rise for a day to gain so much. */
  private static double levelThatGains(Assessment now, int goal, int first, int last, double gain) {
    double calls = IntStream.range(first, last).mapToDouble(i -> now.counted(goal, i)).sum();
    double level = 0;
    for (double step = 0.5; step > 1e-5 && gain > 0; step /= 2) {
      double gained = 0;
      for (int i = first; i < last; i++) {
        gained +=
            now.counted(goal, i)
                / calls
                * Math.max(0, level + step - Slack.share(now.get(goal, i)));
      }
      level += gained < gain ? step : 0;
    }
    return gain > 0 ? level + 2e-5 : 0;
  }
}
