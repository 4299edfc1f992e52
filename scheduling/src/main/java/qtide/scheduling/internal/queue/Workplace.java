package qtide.scheduling.internal.queue;

import java.util.Arrays;
import java.util.Map;
import java.util.stream.IntStream;
import qtide.planning.Measure;
import qtide.planning.internal.day.Problem;
import qtide.planning.internal.engine.Engine;
import qtide.planning.internal.figures.DayFigures;
import qtide.planning.internal.settings.Settings;
import qtide.planning.internal.staffing.Brief;
import qtide.planning.internal.staffing.Shrinkage;
import qtide.planning.internal.staffing.Span;
import qtide.profiles.Decimals;
import qtide.profiles.Grid;
import qtide.profiles.Piecewise;
import qtide.ratefunctions.queue.Centre;
import qtide.scheduling.internal.menu.Timetable;

/**
 * A centre and the intervals in which people can work there. It turns the people in each interval
 * into a problem for an engine.
 *
 * @param shrinkage the share of the people at work who are off the phones all the same
 */
public record Workplace(
    Centre centre, Timetable timetable, Brief brief, Settings settings, double shrinkage) {
  /** A cycle is led into for at least this many handle times and waits. */
  private static final double LEAD_TIMES = 12;

  private static final int MOST_DOUBLINGS = 4;

  /** A cycle repeats if it ends with the callers that it began with, to within this share. */
  private static final double REPEATS = 1e-4;

  public Grid grid() {
    return timetable.grid();
  }

  public Workplace slice(int first, int last) {
    return new Workplace(
        centre,
        timetable.slice(first, last),
        brief,
        first == 0 ? settings : settings.startingFrom(Map.of()),
        shrinkage);
  }

  public Workplace with(Settings other) {
    return new Workplace(centre, timetable, brief, other, shrinkage);
  }

  public Span span() {
    return new Span(Problem.of(centre, grid()), 1);
  }

  /** About the longest wait that the targets allow. */
  public double allowedWait() {
    return span().allowedWait(brief.inEveryInterval().targets(), settings.answerWithin());
  }

  /** The agents whom so many people give, which need not be whole. */
  public double agents(int people) {
    return Shrinkage.present(people, shrinkage);
  }

  /** The fewest people who give so many agents. */
  public int people(double agents) {
    return (int) Shrinkage.scheduled(agents, shrinkage);
  }

  public Centre staffed(int[] people) {
    double[] starts = IntStream.range(0, people.length).mapToDouble(grid()::start).toArray();
    return centre.withAgents(
        Piecewise.steps(starts, Arrays.stream(people).mapToDouble(this::agents).toArray()));
  }

  /** What the people deliver. A cycle is run into from earlier ones, until it repeats itself. */
  public DayFigures solve(Engine engine, int[] people) {
    if (!timetable.repeats()) {
      return engine.solve(Problem.of(staffed(people), grid()));
    }
    int size = timetable.size();
    double length = span().typicalLength();
    int tail = 2 + (int) Math.min(4.0 * size, 2 * allowedWait() / length);
    int lead =
        2 + (int) Math.min(4.0 * size, LEAD_TIMES * (span().handleTime() + allowedWait()) / length);
    for (int doublings = 0; ; doublings++, lead *= 2) {
      DayFigures figures =
          engine.solve(unrolled(staffed(people), -lead, size + tail).from(lead - 1));
      double before = figures.get(Measure.MEAN_SYSTEM, 0);
      double growth = figures.get(Measure.MEAN_SYSTEM, size) - before;
      boolean repeats = Math.abs(growth) <= REPEATS * (1 + before);
      if (!repeats && doublings == MOST_DOUBLINGS) {
        figures
            .remarks()
            .warn(
                "the queue still grows by "
                    + Decimals.format(Math.rint(100 * growth) / 100)
                    + " callers in each cycle, so later cycles are worse than this one");
      }
      if (repeats || doublings == MOST_DOUBLINGS) {
        return figures.slice(1, size + 1);
      }
    }
  }

  private Problem unrolled(Centre staffed, int first, int last) {
    Grid grid = timetable.unrolled(first, last);
    return Problem.of(staffed.withEach(function -> timetable.repeated(function, grid)), grid);
  }
}
