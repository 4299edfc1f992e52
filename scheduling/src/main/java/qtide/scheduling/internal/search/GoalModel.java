package qtide.scheduling.internal.search;

import static qtide.planning.internal.objective.Slack.share;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import qtide.planning.internal.objective.Assessment;
import qtide.planning.internal.objective.Objective;
import qtide.planning.internal.objective.Slopes;
import qtide.planning.internal.objective.Slopes.Effect;
import qtide.planning.internal.operation.Operation;
import qtide.scheduling.internal.catalogue.ShiftCatalogue;
import qtide.scheduling.internal.cover.ShiftProgram;
import qtide.scheduling.internal.cover.Window;
import qtide.scheduling.internal.local.Surrogate;
import qtide.scheduling.internal.program.Program;
import qtide.scheduling.internal.program.Sum;
import qtide.scheduling.internal.queue.Demand;

/**
 * The targets that a search works to, one for each measure in each interval and one for each whole
 * day, as rules of a program. Not thread-safe.
 *
 * <p>A goal is firm unless it has been given up. A firm one is worth any number of shifts. One that
 * cannot be met is worth a few, so that nobody is hired for a sliver of it.
 */
final class GoalModel {
  /** In dearest shifts, for a miss that one more agent would cure. */
  static final double FIRM = ShiftProgram.SHORTAGE / 2;

  private static final double GIVEN_UP = 1;

  /** A goal is aimed this far beyond, since a linear model is never quite right. */
  private static final double LEAST_SAFETY = 2e-6;

  /** Where the logistic curve is bent, in log-odds above and below the present service level. */
  private static final double[] BENDS = {0.15, 0.45, 1.2, 3};

  private static final double[] MISS_BENDS = {-1, -0.3, 0, 0.3, 1};

  /** One of the objective's goals in one interval, or on the whole day of that number. */
  private record Goal(int quantity, int place, boolean isWholeDay) {}

  private final List<Goal> goals = new ArrayList<>();
  private final Set<Goal> givenUp = new HashSet<>();
  private final Map<Goal, Double> safeties = new HashMap<>();
  private final Demand usual;

  /** An interval that no shift covers has no goal. */
  GoalModel(ShiftCatalogue catalogue, Demand usual, Assessment any) {
    this.usual = usual;
    Window all = Window.whole(catalogue);
    Operation operation = usual.evaluator().operation();
    int size = operation.grid().size();
    for (int quantity = 0; quantity < any.goals().size(); quantity++) {
      int scope = any.scopeOf(quantity);
      boolean isWholeDay = any.goals().get(quantity).isWholeDay();
      for (int i = 0; i < (isWholeDay ? any.days().size() - 1 : size); i++) {
        if (isWholeDay
            || IntStream.iterate(i, cell -> cell < catalogue.cells(), cell -> cell + size)
                .anyMatch(
                    cell ->
                        all.reaches(cell)
                            && (scope == operation.queues()
                                || operation.serves(cell / size, scope)))) {
          goals.add(new Goal(quantity, i, isWholeDay));
        }
      }
    }
  }

  boolean areAllFirm() {
    return givenUp.isEmpty();
  }

  private static double margin(Goal goal, Assessment assessment) {
    return goal.isWholeDay
        ? assessment.surplus(goal.quantity, goal.place)
        : assessment.get(goal.quantity, goal.place);
  }

  /** About the agents that a unit of margin takes. A day's margin is a share of all its calls. */
  private double agentsPerUnit(Goal goal, Assessment assessment) {
    return goal.isWholeDay
        ? 20 * Objective.spread(usual.total(assessment.days().get(goal.place)))
        : Objective.spread(usual.total(goal.place));
  }

  boolean areMet(Assessment assessment) {
    return goals.stream().allMatch(goal -> givenUp.contains(goal) || margin(goal, assessment) >= 0);
  }

  /** What the misses are worth, in dearest shifts. */
  double penalty(Assessment assessment) {
    return goals.stream()
        .mapToDouble(
            goal ->
                price(goal, assessment, FIRM) * harm(goal, Math.max(0, -margin(goal, assessment))))
        .sum();
  }

  /**
   * Where not all can be met, a large miss counts for more than two small ones, so that they are
   * spread.
   */
  private double harm(Goal goal, double miss) {
    return givenUp.contains(goal) ? miss + miss * miss : miss;
  }

  private double price(Goal goal, Assessment assessment, double firmness) {
    return (givenUp.contains(goal) ? GIVEN_UP : firmness) * agentsPerUnit(goal, assessment);
  }

  void giveUpMissed(Assessment assessment) {
    safeties.clear();
    goals.stream().filter(goal -> margin(goal, assessment) < 0).forEach(givenUp::add);
  }

  /** Aims further where a step fell short, so that the search cannot go round in circles. */
  void learnFrom(Assessment assessment) {
    for (Goal goal : goals) {
      double miss =
          Math.max(0, Math.min(0.01 / agentsPerUnit(goal, assessment), -margin(goal, assessment)));
      safeties.merge(goal, miss / 2, Double::sum);
    }
  }

  /**
   * Adds each goal to a program, as it would be if all slopes stayed as they are.
   *
   * @param firmness what a firm goal is worth, in dearest shifts for each agent short
   */
  void addTo(
      Program program,
      double firmness,
      Assessment assessment,
      Slopes slopes,
      IntFunction<Sum> people) {
    for (Goal goal : goals) {
      double margin = margin(goal, assessment) - LEAST_SAFETY - safeties.getOrDefault(goal, 0.0);
      if (Double.isFinite(margin)) {
        Sum change =
            goal.isWholeDay
                ? changeOfDay(goal, program, assessment, slopes, people)
                : change(slopes.on(goal.quantity, goal.place), people);
        if (!change.isConstant()) {
          // In agents, so that the solver's tolerance means the same for every rule.
          double scale = agentsPerUnit(goal, assessment);
          Sum miss =
              miss(program, goal, Math.max(0, -margin), price(goal, assessment, firmness), scale);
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
  void addTo(Surrogate standIn, Assessment assessment, Slopes slopes, boolean isCautious) {
    for (Goal goal : goals) {
      double scale = agentsPerUnit(goal, assessment);
      double margin = scale * (margin(goal, assessment) - LEAST_SAFETY);
      if (goal.isWholeDay) {
        int first = assessment.days().get(goal.place);
        int last = assessment.days().get(goal.place + 1);
        double calls =
            IntStream.range(first, last)
                .mapToDouble(i -> assessment.counted(goal.quantity, i))
                .sum();
        standIn.requireOfShares(
            margin,
            IntStream.range(first, last)
                .filter(i -> assessment.counted(goal.quantity, i) > 0)
                .mapToObj(
                    i ->
                        new Surrogate.Part(
                            scale * assessment.counted(goal.quantity, i) / calls,
                            assessment.get(goal.quantity, i),
                            scaled(slopes.on(goal.quantity, i), 1, isCautious)))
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
      Goal goal, Program program, Assessment assessment, Slopes slopes, IntFunction<Sum> people) {
    int first = assessment.days().get(goal.place);
    int last = assessment.days().get(goal.place + 1);
    double calls =
        IntStream.range(first, last).mapToDouble(i -> assessment.counted(goal.quantity, i)).sum();
    var gain = new Sum();
    for (int i = first; i < last; i++) {
      Sum left = change(slopes.on(goal.quantity, i), people);
      if (assessment.counted(goal.quantity, i) > 0
          && (!left.isConstant() || left.constant() != 0)) {
        double odds = assessment.get(goal.quantity, i);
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
            gain.plus(sign * slope * assessment.counted(goal.quantity, i) / calls, piece);
          }
        }
        program.requireAtLeast(left, Sum.of(0));
      }
    }
    return gain;
  }

  /** The change in a quantity to first order, given that in each cell's people. */
  private static Sum change(List<Effect> effects, IntFunction<Sum> people) {
    var change = new Sum();
    effects.forEach(effect -> change.plus(effect.slope(), people.apply(effect.cell())));
    return change;
  }
}
