package qtide.scheduling.internal.queue;

import java.util.ArrayList;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import qtide.planning.Measure;
import qtide.planning.Method;
import qtide.planning.Targets;
import qtide.planning.internal.chains.Solvers;
import qtide.planning.internal.day.Problem;
import qtide.planning.internal.figures.DayFigures;
import qtide.planning.internal.objective.Assessment;
import qtide.planning.internal.objective.Objective;
import qtide.planning.internal.objective.Sampling;
import qtide.planning.internal.objective.Shrinkage;
import qtide.planning.internal.objective.Slopes;
import qtide.planning.internal.operation.Evaluator;
import qtide.planning.internal.operation.Operation;
import qtide.planning.internal.operation.OperationFigures;
import qtide.planning.internal.settings.Settings;
import qtide.planning.internal.staffing.Brief;
import qtide.planning.internal.staffing.Span;
import qtide.profiles.Decimals;
import qtide.profiles.Grid;
import qtide.profiles.Piecewise;
import qtide.ratefunctions.skills.SkillCentre;
import qtide.scheduling.internal.catalogue.Timetable;

/**
 * An objective, and the intervals in which people can work for it. It says what they deliver.
 *
 * @param agents null if the people of the cells are all there are
 */
public record ScheduleEvaluator(Objective objective, Timetable timetable, @Nullable Agents agents) {
  /** A cycle is led into for at least this many handle times and waits. */
  private static final double LEAD_TIMES = 12;

  private static final int MOST_DOUBLINGS = 4;

  /** A cycle repeats if it ends with the callers that it began with, to within this share. */
  private static final double REPEATS = 1e-4;

  /** A change in staffing is felt for about this many handle times. */
  private static final double MEMORY = 3;

  /** The slopes of one group take at most so many pairs of runs. */
  private static final int MOST_RUNS = 64;

  /**
   * Where callers may wait through so many intervals, queues are long, and a limit follows them
   * well.
   */
  private static final double SLOW_WAIT = 4;

  /** The agents of a group at all times, given the people of every cell. */
  public interface Agents {
    Piecewise of(int group, int[] people);
  }

  public ScheduleEvaluator withAgents(Agents other) {
    return new ScheduleEvaluator(objective, timetable, other);
  }

  public ScheduleEvaluator with(Objective other) {
    return new ScheduleEvaluator(other, timetable, agents);
  }

  public Operation operation() {
    return objective.operation();
  }

  public Settings settings() {
    return objective.settings();
  }

  public Grid grid() {
    return timetable.grid();
  }

  public boolean isSimulated() {
    return settings().method() == Method.SIMULATE;
  }

  public ScheduleEvaluator slice(int first, int last) {
    Timetable part = timetable.slice(first, last);
    return new ScheduleEvaluator(
        objective
            .with(operation().on(part.grid(), function -> function))
            .with(first == 0 ? settings() : settings().startingFrom(Map.of())),
        part,
        null);
  }

  public ScheduleEvaluator with(Settings other) {
    return with(objective.with(other));
  }

  public Span span(int queue) {
    return new Span(Problem.of(operation().queue(queue).centre(), grid()), 1);
  }

  /** About the longest wait that a queue's targets allow. */
  public double allowedWait(int queue) {
    return span(queue)
        .allowedWait(
            Brief.alone(objective, queue).inEveryInterval().targets(),
            objective.settingsOf(queue).answerWithin());
  }

  private double longest(IntToDoubleFunction timeOfQueue) {
    return IntStream.range(0, operation().queues()).mapToDouble(timeOfQueue).max().orElseThrow();
  }

  /** The fewest people who give so many agents. */
  public int people(double agents) {
    return (int) Shrinkage.scheduled(agents, objective.shrinkage());
  }

  public Operation staffed(int[] people) {
    Agents own = agents;
    SkillCentre centre = operation().centre();
    return own == null
        ? operation().staffed(cell -> Shrinkage.present(people[cell], objective.shrinkage()))
        : new Operation(
            centre.withAgents(group -> own.of(centre.indexOfGroup(group.name()), people)),
            operation().grid());
  }

  /** What the people deliver. A cycle is run into from earlier ones, until it repeats itself. */
  public OperationFigures solve(Settings settings, int[] people) {
    if (!timetable.repeats()) {
      return Evaluator.solve(settings, staffed(people));
    }
    int size = timetable.size();
    double length = span(0).typicalLength();
    int tail = 2 + (int) Math.min(4.0 * size, 2 * longest(this::allowedWait) / length);
    int lead =
        2
            + (int)
                Math.min(
                    4.0 * size,
                    LEAD_TIMES
                        * longest(queue -> span(queue).handleTime() + allowedWait(queue))
                        / length);
    for (int doublings = 0; ; doublings++, lead *= 2) {
      // A solver saves work where it need not measure, and a simulation does not.
      int first = isSimulated() ? lead : 1;
      Grid all = timetable.unrolled(-lead, size + tail);
      OperationFigures figures =
          Evaluator.solve(
              first == lead ? settings : settings.withHistory(all.slice(0, lead - first)),
              staffed(people)
                  .on(
                      all.slice(lead - first, all.size()),
                      function -> timetable.repeated(function, all)));
      DayFigures together = figures.together();
      double before = together.get(Measure.MEAN_SYSTEM, first - 1);
      double growth = together.get(Measure.MEAN_SYSTEM, first - 1 + size) - before;
      boolean repeats = Math.abs(growth) <= (isSimulated() ? 0.25 : REPEATS) * (1 + before);
      if (!repeats && doublings == MOST_DOUBLINGS) {
        figures
            .queues()
            .get(0)
            .remarks()
            .warn(
                "the queue still grows by "
                    + Decimals.format(Math.rint(100 * growth) / 100)
                    + " callers in each cycle, so later cycles are worse than this one");
      }
      if (repeats || doublings == MOST_DOUBLINGS) {
        return figures.slice(first, first + size);
      }
    }
  }

  /** The slopes at a schedule whose assessment is known. */
  public Slopes slopes(int[] people, Assessment known) {
    int size = timetable.size();
    double length = span(0).typicalLength();
    double wait = longest(this::allowedWait);
    double ahead = Math.min(size - 1, Math.ceil(wait / length));
    double back =
        Math.min(
            size - 1,
            1
                + Math.ceil(
                    (MEMORY * longest(queue -> span(queue).handleTime()) + 2 * wait) / length));
    double most =
        timetable.repeats() ? Math.min(size, MOST_RUNS) : size <= MOST_RUNS ? 2 * size : MOST_RUNS;
    double kept = Math.min(1, (most - 1) / Math.max(1, ahead + back));
    Slopes.Reach reach =
        Solvers.isStepwise(settings().method())
            ? new Slopes.Reach((int) (kept * back), (int) (kept * ahead), timetable.repeats())
            : Slopes.Reach.NONE;
    // Differences can do with fewer volumes, or with a limit, if both their ends use the same.
    boolean isSlow = wait > SLOW_WAIT * length && settings().method() == Method.EXACT;
    boolean isRough =
        isSlow
            || isSimulated()
            || longest(queue -> operation().queue(queue).centre().volumeCv().max()) > 0;
    Settings each = Sampling.SLOPE.settings(objective, 0).withThreads(1);
    Settings draft = isSlow ? each.draftingBy(Method.SKEW) : each.drafting();
    Function<int[], Assessment> assess = plan -> new Assessment(objective, solve(draft, plan), 0);
    return new Slopes(
        operation(),
        people,
        isRough ? assess.apply(people) : known,
        assess,
        reach,
        settings().threads());
  }

  /** The same, with an overall service level that is at least so high. */
  public ScheduleEvaluator askingOverall(double level) {
    var targets = new ArrayList<>(objective.targets());
    Targets together = objective.together();
    targets.set(
        operation().queues(),
        together.withOverallServiceLevel(
            Math.max(level, together.overallServiceLevel().orElse(0))));
    return with(
        new Objective(
            operation(),
            targets,
            objective.bounds(),
            objective.parts(),
            objective.shrinkage(),
            objective.isCyclic(),
            settings()));
  }

  /**
   * Whether some callers may wait through an interval, so that work could be left for closed time.
   */
  public boolean isSlow() {
    return longest(this::allowedWait) >= span(0).typicalLength();
  }

  /** Whether every queue has a time to answer within. */
  public boolean hasThresholds() {
    return !Double.isNaN(
        IntStream.range(0, operation().queues())
            .mapToDouble(queue -> objective.settingsOf(queue).answerWithin())
            .sum());
  }
}
