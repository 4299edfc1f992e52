package qtide.scheduling.internal.search;

import static qtide.scheduling.internal.local.Surrogate.share;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import qtide.scheduling.internal.cover.ShiftProgram;
import qtide.scheduling.internal.cover.Window;
import qtide.scheduling.internal.local.Surrogate;
import qtide.scheduling.internal.local.Surrogate.Effect;
import qtide.scheduling.internal.menu.Menu;
import qtide.scheduling.internal.program.Program;
import qtide.scheduling.internal.program.Sum;
import qtide.scheduling.internal.queue.Demand;
import qtide.scheduling.internal.queue.Reading;
import qtide.scheduling.internal.queue.Slopes;

/**
 * The targets that a search works to, one for each measure in each interval and one for each whole
 * day, as rules of a program. Not thread-safe.
 *
 * <p>A goal is firm unless it has been given up. A firm one is worth any number of shifts. One that
 * cannot be met is worth a few, so that nobody is hired for a sliver of it.
 */
final class Goals {
  /** In dearest shifts, for a miss that one more agent would cure. */
  static final double FIRM = ShiftProgram.SHORTAGE / 2;

  private static final double GIVEN_UP = 1;

  /** A goal is aimed this far beyond, since a linear model is never quite right. */
  private static final double LEAST_SAFETY = 2e-6;

  /** Where the logistic curve is bent, in log-odds above and below the present service level. */
  private static final double[] BENDS = {0.15, 0.45, 1.2, 3};

  private static final double[] MISS_BENDS = {-1, -0.3, 0, 0.3, 1};

  /** A quantity of the reading in one interval, or {@link #WHOLE_DAY} and the number of a day. */
  private record Goal(int quantity, int place) {}

  private static final int WHOLE_DAY = -1;

  private final List<Goal> goals = new ArrayList<>();
  private final Set<Goal> givenUp = new HashSet<>();
  private final Map<Goal, Double> safeties = new HashMap<>();
  private final Demand usual;

  /** An interval that no shift covers has no goal. */
  Goals(Menu menu, Demand usual, Reading any) {
    this.usual = usual;
    Window all = Window.whole(menu);
    for (int quantity = Reading.FIRST_TARGET; quantity < any.quantities(); quantity++) {
      for (int i = 0; i < menu.cells(); i++) {
        if (all.reaches(i)) {
          goals.add(new Goal(quantity, i));
        }
      }
    }
    for (int day = 0; day + 1 < any.days().size(); day++) {
      goals.add(new Goal(WHOLE_DAY, day));
    }
  }

  boolean areAllFirm() {
    return givenUp.isEmpty();
  }

  private static double margin(Goal goal, Reading reading) {
    return goal.quantity == WHOLE_DAY
        ? reading.surplus(goal.place)
        : reading.get(goal.quantity, goal.place);
  }

  /** About the agents that a unit of margin takes. A day's margin is a share of all its calls. */
  private double agentsPerUnit(Goal goal, Reading reading) {
    return goal.quantity == WHOLE_DAY
        ? 20 * Math.sqrt(1.0 + usual.least(reading.days().get(goal.place)))
        : Math.sqrt(1.0 + usual.least(goal.place));
  }

  boolean areMet(Reading reading) {
    return goals.stream().allMatch(goal -> givenUp.contains(goal) || margin(goal, reading) >= 0);
  }

  /** What the misses are worth, in dearest shifts. */
  double penalty(Reading reading) {
    return goals.stream()
        .mapToDouble(
            goal -> price(goal, reading, FIRM) * harm(goal, Math.max(0, -margin(goal, reading))))
        .sum();
  }

  /**
   * Where not all can be met, a large miss counts for more than two small ones, so that they are
   * spread.
   */
  private double harm(Goal goal, double miss) {
    return givenUp.contains(goal) ? miss + miss * miss : miss;
  }

  private double price(Goal goal, Reading reading, double firmness) {
    return (givenUp.contains(goal) ? GIVEN_UP : firmness) * agentsPerUnit(goal, reading);
  }

  void giveUpMissed(Reading reading) {
    safeties.clear();
    goals.stream().filter(goal -> margin(goal, reading) < 0).forEach(givenUp::add);
  }

  /** Aims further where a step fell short, so that the search cannot go round in circles. */
  void learnFrom(Reading reading) {
    for (Goal goal : goals) {
      double miss =
          Math.max(0, Math.min(0.01 / agentsPerUnit(goal, reading), -margin(goal, reading)));
      safeties.merge(goal, miss / 2, Double::sum);
    }
  }

  /**
   * Adds each goal to a program, as it would be if all slopes stayed as they are.
   *
   * @param firmness what a firm goal is worth, in dearest shifts for each agent short
   */
  void addTo(
      Program program, double firmness, Reading reading, Slopes slopes, IntFunction<Sum> people) {
    for (Goal goal : goals) {
      double margin = margin(goal, reading) - LEAST_SAFETY - safeties.getOrDefault(goal, 0.0);
      if (Double.isFinite(margin)) {
        Sum change =
            goal.quantity == WHOLE_DAY
                ? changeOfDay(goal.place, program, reading, slopes, people)
                : slopes.change(goal.quantity, goal.place, people);
        if (!change.isConstant()) {
          // In agents, so that the solver's tolerance means the same for every rule.
          double scale = agentsPerUnit(goal, reading);
          Sum miss =
              miss(program, goal, Math.max(0, -margin), price(goal, reading, firmness), scale);
          program.requireAtLeast(
              Sum.of(scale * margin).plus(scale, change).plus(1, miss), Sum.of(0));
        }
      }
    }
  }

  /**
   * Adds each goal to a stand-in. A cautious one bends against the schedule wherever the queue
   * bends. Otherwise it is linear, so it sees more of the schedules that only just hold, and is
   * more often wrong.
   */
  void addTo(Surrogate standIn, Reading reading, Slopes slopes, boolean isCautious) {
    for (Goal goal : goals) {
      double scale = agentsPerUnit(goal, reading);
      double margin = scale * (margin(goal, reading) - LEAST_SAFETY);
      if (goal.quantity == WHOLE_DAY) {
        int first = reading.days().get(goal.place);
        int last = reading.days().get(goal.place + 1);
        double calls = IntStream.range(first, last).mapToDouble(reading::counted).sum();
        standIn.requireOfShares(
            margin,
            IntStream.range(first, last)
                .filter(i -> reading.counted(i) > 0)
                .mapToObj(
                    i ->
                        new Surrogate.Part(
                            scale * reading.counted(i) / calls,
                            reading.get(Reading.SERVICE, i),
                            scaled(slopes.on(Reading.SERVICE, i), 1, isCautious)))
                .toList());
      } else if (Double.isFinite(margin)) {
        standIn.require(margin, scaled(slopes.on(goal.quantity, goal.place), scale, isCautious));
      }
    }
  }

  private static List<Effect> scaled(List<Effect> effects, double scale, boolean isCautious) {
    return effects.stream()
        .map(
            effect ->
                new Effect(
                    effect.cell(),
                    scale * effect.slope(),
                    isCautious ? -scale * Math.abs(effect.bend()) : 0))
        .toList();
  }

  /** A goal's miss in agents, priced along straight pieces that bend near its present size. */
  private Sum miss(Program program, Goal goal, double present, double price, double scale) {
    var miss = new Sum();
    double from = 0;
    for (int k = 0; k < MISS_BENDS.length && givenUp.contains(goal); k++) {
      double to = present + MISS_BENDS[k];
      if (to > from) {
        miss.plus(
            1,
            program.amount(
                scale * (to - from),
                price / scale * (harm(goal, to) - harm(goal, from)) / (to - from)));
        from = to;
      }
    }
    return miss.plus(
        1,
        program.amount(
            Double.POSITIVE_INFINITY, price / scale * (harm(goal, from + 1) - harm(goal, from))));
  }

  /** Each interval's service level follows its log-odds along straight pieces, made concave. */
  private static Sum changeOfDay(
      int day, Program program, Reading reading, Slopes slopes, IntFunction<Sum> people) {
    int first = reading.days().get(day);
    int last = reading.days().get(day + 1);
    double calls = IntStream.range(first, last).mapToDouble(reading::counted).sum();
    var gain = new Sum();
    for (int i = first; i < last; i++) {
      Sum left = slopes.change(Reading.SERVICE, i, people);
      if (reading.counted(i) > 0 && (!left.isConstant() || left.constant() != 0)) {
        double odds = reading.get(Reading.SERVICE, i);
        for (int sign = -1; sign <= 1; sign += 2) {
          double slope = share(odds) * (1 - share(odds));
          for (int k = 0; k < BENDS.length; k++) {
            double from = k == 0 ? 0 : BENDS[k - 1];
            double chord =
                sign
                    * (share(odds + sign * BENDS[k]) - share(odds + sign * from))
                    / (BENDS[k] - from);
            slope = sign > 0 ? Math.min(slope, chord) : Math.max(slope, chord);
            Sum piece =
                program.amount(
                    sign < 0 && k + 1 == BENDS.length ? Double.POSITIVE_INFINITY : BENDS[k] - from,
                    0);
            left.plus(-sign, piece);
            gain.plus(sign * slope * reading.counted(i) / calls, piece);
          }
        }
        program.requireAtLeast(left, Sum.of(0));
      }
    }
    return gain;
  }
}
