package qtide.planning.internal.questions;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import qtide.planning.Method;
import qtide.planning.internal.figures.DayFigures;
import qtide.planning.internal.objective.Assessment;
import qtide.planning.internal.objective.Objective;
import qtide.planning.internal.objective.Sampling;
import qtide.planning.internal.objective.Shrinkage;
import qtide.planning.internal.operation.Evaluator;
import qtide.planning.internal.operation.Operation;
import qtide.planning.internal.settings.Settings;
import qtide.profiles.ComputationException;
import qtide.profiles.Grid;
import qtide.profiles.InputException;
import qtide.profiles.Piecewise;
import qtide.ratefunctions.queue.internal.Count;
import qtide.ratefunctions.queue.internal.Ratio;
import qtide.ratefunctions.queue.internal.Steps;

/**
 * What plans for one budget cost, and what they are worth. A plan is the agents of each cell.
 * Thread-safe.
 */
final class Spending {
  /** A unit of a floor's margin outweighs so many times all the calls. */
  private static final double SHORTAGE = 1000;

  /**
   * A plan and its worth: the calls that are answered in time, less its charges.
   *
   * @param inTime those calls
   * @param byInterval the worth of each interval, without the floors of whole days
   */
  @SuppressWarnings("ArrayRecordComponent") // Never changed, and never compared.
  record Valued(
      int[] agents, double inTime, double[] byInterval, double worth, boolean holdsFloors) {
    boolean beats(Valued other) {
      return holdsFloors == other.holdsFloors ? worth > other.worth : holdsFloors;
    }
  }

  private final Objective objective;
  private final Operation guide;
  private final Grid grid;
  private final double shrinkage;
  private final boolean chargesFloors;
  private final Map<Integer, Long> people = new ConcurrentHashMap<>();
  private volatile double hourWorth;

  /**
   * Values plans by the objective's method.
   *
   * @param guide its agents stay in the time before the first interval
   * @param chargesFloors false where the floors are held in another way
   */
  Spending(Objective objective, Operation guide, double shrinkage, boolean chargesFloors) {
    this.objective = objective;
    this.guide = guide;
    this.shrinkage = shrinkage;
    this.chargesFloors = chargesFloors;
    grid = guide.grid();
  }

  /** The paid hours of the people who give one cell its agents. */
  double hours(int cell, int agents) {
    return (double) people.computeIfAbsent(agents, count -> Shrinkage.scheduled(count, shrinkage))
        * SweepRow.hours(grid.length(cell % grid.size()), objective.settings().axis());
  }

  double hours(int[] plan) {
    return IntStream.range(0, plan.length).mapToDouble(cell -> hours(cell, plan[cell])).sum();
  }

  /**
   * From now on a drop in agents is charged, at so many calls for an hour. Agents who leave finish
   * or cut off a call outside the budget, so without this a plan would gain by switching them on
   * and off.
   */
  void chargeDrops(double callsInAnHour) {
    hourWorth = callsInAnHour;
  }

  /** The hours of those calls, for the drops into an interval that are deeper than the guide's. */
  private double cutOff(int[] plan, int interval) {
    double time = 0;
    for (int group = 0;
        interval > 0 && !grid.hasGapBefore(interval) && group < guide.groups();
        group++) {
      int cell = group * grid.size() + interval;
      Piecewise usual = guide.group(group).agents();
      double deeper =
          plan[cell - 1]
              - plan[cell]
              - Math.max(0, usual.at(grid.start(interval - 1)) - usual.at(grid.start(interval)));
      time +=
          Math.max(0, deeper)
              * Math.min(
                  grid.length(interval), objective.pricesOf(group).work(grid.start(interval)));
    }
    return SweepRow.hours(time, objective.settings().axis());
  }

  Operation staffed(int[] plan) {
    Operation staffed = guide.staffed(cell -> plan[cell]);
    if (objective.settings().history().isEmpty()) {
      return staffed;
    }
    Piecewise before =
        Piecewise.steps(new double[] {grid.from() - 1, grid.from()}, new double[] {1, 0});
    return new Operation(
        staffed
            .centre()
            .withAgents(
                group ->
                    Steps.sum(
                        List.of(
                            Steps.times(
                                guide.group(guide.centre().indexOfGroup(group.name())).agents(),
                                before),
                            Steps.times(group.agents(), before.map(share -> 1 - share))),
                        part -> part)),
        grid);
  }

  /** A plan that the method cannot solve is worth nothing. */
  Valued value(int[] plan, Sampling look) {

    Settings settings = look.settings(objective, 0);
    if (settings.method() != Method.SIMULATE) {
      // Several plans are solved at once, each on one thread.
      settings = (look == Sampling.SLOPE ? settings.drafting() : settings).withThreads(1);
    }
    try {
      return value(plan, new Assessment(objective, Evaluator.solve(settings, staffed(plan)), 0));
    } catch (ComputationException | InputException e) {
      return new Valued(plan, 0, new double[grid.size()], Double.NEGATIVE_INFINITY, false);
    }
  }

  private Valued value(int[] plan, Assessment found) {
    double[] worth = new double[grid.size()];
    double calls = 0;
    for (DayFigures queue : found.figures().queues()) {
      calls += queue.open().get(Count.CALLS);
      if (queue.isAmple()) {
        continue;
      }
      // A count, since a share of those who are answered would rise when nobody is.
      Arrays.setAll(
          worth,
          i -> worth[i] + Ratio.serviceLevel(queue.rule()).numerator(queue.intervals().get(i)));
    }
    double inTime = Arrays.stream(worth).sum();
    double[] missed = new double[grid.size()];
    Arrays.setAll(missed, i -> objective.boundsOfAll().excess(guide.total(plan, i)));
    double missedDays = 0;
    for (int goal = 0; chargesFloors && goal < found.goals().size(); goal++) {
      boolean isWholeDay = found.goals().get(goal).isWholeDay();
      for (int i = 0; !isWholeDay && i < missed.length; i++) {
        double miss = Math.max(0, -found.get(goal, i));
        missed[i] += miss + miss * miss;
      }
      for (int day = 0; isWholeDay && day + 1 < found.days().size(); day++) {
        missedDays += Math.max(0, -found.surplus(goal, day));
      }
    }
    double charge = SHORTAGE * (1 + Math.rint(calls));
    Arrays.setAll(worth, i -> worth[i] - charge * missed[i]);
    return charged(
        new Valued(
            plan,
            inTime,
            worth,
            Arrays.stream(worth).sum() - charge * missedDays,
            missedDays + Arrays.stream(missed).sum() == 0));
  }

  /** A plan less the charge for its drops. */
  Valued charged(Valued plan) {
    double[] charges =
        IntStream.range(0, grid.size())
            .mapToDouble(i -> hourWorth * cutOff(plan.agents, i))
            .toArray();
    return new Valued(
        plan.agents,
        plan.inTime,
        IntStream.range(0, grid.size()).mapToDouble(i -> plan.byInterval[i] - charges[i]).toArray(),
        plan.worth - Arrays.stream(charges).sum(),
        plan.holdsFloors);
  }
}
