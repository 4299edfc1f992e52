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
import qtide.planning.Measure;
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

  /** A miss by so many agents may yet be cured by a chain of moves. */
  private static final double NEAR = 2;

  /** A goal is aimed this far beyond, since a linear model is never quite right. */
  private static final double LEAST_SAFETY = 2e-6;

  /** Where the logistic curve is bent, in log-odds above and below the present service level. */
  private static final double[] BENDS = {0.15, 0.45, 1.2, 3};

  /** An overall target that is this low is there only to have the service level measured. */
  static final double ANY_LEVEL = 1e-6;

  private static final double[] MISS_BENDS = {-1, -0.3, 0, 0.3, 1};

  /** One of the objective's goals in one interval, or on the whole day of that number. */
  private record Goal(int quantity, int place, boolean isWholeDay) {}

  private final List<Goal> goals = new ArrayList<>();
  private final Set<Goal> givenUp = new HashSet<>();
  private final Map<Goal, Double> safeties = new HashMap<>();
  private final Demand usual;

  /** The service level of all calls on each day. */
  private final List<Goal> days = new ArrayList<>();

  /**
   * The intervals among which the worst is found, and the margin that none of them may be under.
   */
  private final List<Goal> levels = new ArrayList<>();

  private double bar = Double.NEGATIVE_INFINITY;

  /** An interval that no shift covers has no goal. */
  GoalModel(ShiftCatalogue catalogue, Demand usual, Assessment any) {
    this.usual = usual;
    Window all = Window.whole(catalogue);
    Operation operation = usual.evaluator().operation();
    int size = operation.grid().size();
    var intervals = new ArrayList<Goal>();
    for (int quantity = 0; quantity < any.goals().size(); quantity++) {
      int scope = any.scopeOf(quantity);
      Objective.Goal target = any.goals().get(quantity);
      for (int i = 0; i < size; i++) {
        if (IntStream.iterate(i, cell -> cell < catalogue.cells(), cell -> cell + size)
            .anyMatch(
                cell ->
                    all.reaches(cell)
                        && (scope == operation.queues() || operation.serves(cell / size, scope)))) {
          (target.isWholeDay() ? intervals : goals).add(new Goal(quantity, i, false));
        }
      }
      for (int day = 0; target.isWholeDay() && day + 1 < any.days().size(); day++) {
        if (target.bound() > ANY_LEVEL) {
          goals.add(new Goal(quantity, day, true));
        }
        if (scope == operation.queues()) {
          days.add(new Goal(quantity, day, true));
        }
      }
    }
    // The worst is that of the intervals' service levels, against their targets if they have any.
    List<Goal> own = goals.stream().filter(goal -> !goal.isWholeDay).toList();
    List<Goal> service =
        own.stream()
            .filter(goal -> any.goals().get(goal.quantity).measure() == Measure.SERVICE_LEVEL)
            .toList();
    (!service.isEmpty() ? service : intervals.isEmpty() ? own : intervals)
        .stream().filter(goal -> any.counted(goal.quantity, goal.place) > 0).forEach(levels::add);
  }

  double worst(Assessment assessment) {
    return levels.stream()
        .mapToDouble(goal -> margin(goal, assessment))
        .filter(margin -> margin < Double.POSITIVE_INFINITY)
        .min()
        .orElse(0);
  }

  /** From now on no interval may be under this margin. */
  void setBar(double margin) {
    bar = margin;
  }

  /** What the calls that are not answered in time are worth, in dearest shifts. */
  double unanswered(Assessment assessment) {
    return days.stream()
        .mapToDouble(day -> worth(day, assessment) * shortOfAll(day, assessment))
        .sum();
  }

  private static double shortOfAll(Goal day, Assessment assessment) {
    return 1 - assessment.goals().get(day.quantity).bound() - margin(day, assessment);
  }

  /**
   * The worth of all a day's calls. At a usual service level, a shift then gains about its own
   * cost.
   */
  private double worth(Goal day, Assessment assessment) {
    int size = usual.evaluator().grid().size();
    double people = IntStream.range(0, size).map(usual::total).average().orElseThrow();
    double all = calls(day.quantity, 0, size, assessment);
    return all > 0
        ? 10
            * Objective.spread(people)
            * days.size()
            * calls(
                day.quantity,
                assessment.days().get(day.place),
                assessment.days().get(day.place + 1),
                assessment)
            / all
        : 0;
  }

  private static double calls(int quantity, int first, int last, Assessment assessment) {
    return IntStream.range(first, last).mapToDouble(i -> assessment.counted(quantity, i)).sum();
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
    return worst(assessment) >= bar
        && goals.stream().allMatch(goal -> givenUp.contains(goal) || margin(goal, assessment) >= 0);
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

  /**
   * About what one more agent in one interval gains where goals are given up, in dearest shifts.
   */
  double worthOfAgent(Assessment assessment, Slopes slopes) {
    double worth = 0;
    for (Goal goal : goals) {
      double miss = -margin(goal, assessment);
      if (givenUp.contains(goal) && !goal.isWholeDay && miss > 0 && Double.isFinite(miss)) {
        worth +=
            price(goal, assessment, FIRM)
                * (1 + 2 * miss)
                * slopes.on(goal.quantity, goal.place).stream().mapToDouble(Effect::slope).sum();
      }
    }
    return worth / usual.evaluator().grid().size();
  }

  void giveUpMissed(Assessment assessment) {
    safeties.clear();
    goals.stream().filter(goal -> margin(goal, assessment) < 0).forEach(givenUp::add);
  }

  /**
   * Gives up what is missed and, if that is some interval's service, that of the others too, so
   * that they can share the shortage.
   */
  void shareMisses(Assessment assessment) {
    giveUpMissed(assessment);
    if (levels.stream().anyMatch(givenUp::contains)) {
      givenUp.addAll(levels);
    }
  }

  /** Makes firm again what is met or nearly so, and says whether that leaves anything to do. */
  boolean takeBackNearMisses(Assessment assessment) {
    givenUp.removeIf(goal -> isNear(goal, assessment, NEAR / 4));
    return areAllFirm() || !areMet(assessment);
  }

  /** Whether no firm goal is missed by much. */
  boolean isNear(Assessment assessment) {
    return goals.stream()
        .allMatch(goal -> givenUp.contains(goal) || isNear(goal, assessment, NEAR));
  }

  private boolean isNear(Goal goal, Assessment assessment, double agents) {
    return margin(goal, assessment) * agentsPerUnit(goal, assessment) > -agents;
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
      Aim aim,
      double firmness,
      Assessment assessment,
      Slopes slopes,
      IntFunction<Sum> people) {
    for (Goal day : aim.isService() ? days : List.<Goal>of()) {
      program.charge(
          -worth(day, assessment), changeOfDay(day, program, assessment, slopes, people));
    }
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
   *
   * @param isSoft whether even firm goals may be missed, at their price
   */
  void addTo(
      Surrogate standIn, Assessment assessment, Slopes slopes, boolean isCautious, boolean isSoft) {
    for (Goal goal : goals) {
      double scale = agentsPerUnit(goal, assessment);
      double margin = scale * (margin(goal, assessment) - LEAST_SAFETY);
      double price = givenUp.contains(goal) ? GIVEN_UP : isSoft ? FIRM : 0;
      double growth = givenUp.contains(goal) ? 1 / scale : 0;
      if (goal.isWholeDay) {
        standIn.addOfShares(
            margin, price, growth, parts(goal, scale, assessment, slopes, isCautious));
      } else if (Double.isFinite(margin)) {
        standIn.add(
            margin, price, growth, scaled(slopes.on(goal.quantity, goal.place), scale, isCautious));
      }
    }
  }

  /** Adds the unanswered calls to a stand-in's price. */
  void addUnansweredTo(
      Surrogate standIn, Assessment assessment, Slopes slopes, boolean isCautious) {
    for (Goal day : days) {
      double worth = worth(day, assessment);
      standIn.addOfShares(
          -worth * shortOfAll(day, assessment),
          1,
          0,
          parts(day, worth, assessment, slopes, isCautious));
    }
  }

  /**
   * Adds the bar, if there is one, to a stand-in's goals.
   *
   * @param toBeat the margin of a worst interval that is to be raised, or NaN
   */
  void addBarTo(
      Surrogate standIn, Assessment assessment, Slopes slopes, boolean isCautious, double toBeat) {
    for (Goal level : levels) {
      double scale = agentsPerUnit(level, assessment);
      double margin =
          scale
              * (margin(level, assessment)
                  - (Double.isNaN(toBeat) ? bar : toBeat + Surrogate.RISE));
      if (Double.isFinite(margin)) {
        List<Effect> effects = scaled(slopes.on(level.quantity, level.place), scale, isCautious);
        if (Double.isNaN(toBeat)) {
          standIn.require(margin, effects);
        } else {
          standIn.raise(margin, scale, effects);
        }
      }
    }
  }

  private static List<Surrogate.Part> parts(
      Goal day, double worth, Assessment assessment, Slopes slopes, boolean isCautious) {
    int first = assessment.days().get(day.place);
    int last = assessment.days().get(day.place + 1);
    double calls = calls(day.quantity, first, last, assessment);
    return IntStream.range(first, last)
        .filter(i -> assessment.counted(day.quantity, i) > 0)
        .mapToObj(
            i ->
                new Surrogate.Part(
                    worth * assessment.counted(day.quantity, i) / calls,
                    assessment.get(day.quantity, i),
                    scaled(slopes.on(day.quantity, i), 1, isCautious)))
        .toList();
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
    double calls = calls(goal.quantity, first, last, assessment);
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
