package qtide.planning.internal.engine;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import qtide.planning.Measure;
import qtide.planning.internal.day.Problem;
import qtide.planning.internal.figures.DayFigures;
import qtide.planning.internal.figures.ForecastColumns;
import qtide.planning.internal.figures.Remarks;
import qtide.planning.internal.settings.Settings;
import qtide.profiles.Decimals;
import qtide.profiles.Grid;
import qtide.profiles.internal.messages.SettingNames;
import qtide.ratefunctions.queue.Centre;
import qtide.ratefunctions.queue.ShiftEnd;
import qtide.ratefunctions.queue.internal.Count;
import qtide.ratefunctions.queue.internal.IntervalTotals;

/** Collects what an engine finds for a problem, and makes a day's figures of it. */
final class Findings {
  /** Interrupting more than this share of the calls is worth a note. */
  private static final double MANY_INTERRUPTED = 0.01;

  final List<IntervalTotals> intervals = new ArrayList<>();
  final TreeMap<Integer, IntervalTotals> closings = new TreeMap<>();
  final Set<Measure> measures;
  final Map<Measure, double[]> standardErrors = new EnumMap<>(Measure.class);
  final Remarks remarks = new Remarks();

  private final Problem problem;

  Findings(Problem problem) {
    this.problem = problem;
    measures = ForecastColumns.common(problem.centre());
  }

  /**
   * Takes the totals of every interval, and of the time after each one at which the centre closes.
   */
  void take(IntFunction<IntervalTotals> interval, IntFunction<@Nullable IntervalTotals> after) {
    Grid grid = problem.grid();
    for (int i = 0; i < grid.size(); i++) {
      intervals.add(interval.apply(i));
      intervals.get(i).setLoad(problem.centre(), grid.start(i), grid.end(i));
      // A station with no calls of its own stays open while another has some.
      IntervalTotals closed = problem.closesAfter(i) ? after.apply(i) : null;
      if (closed != null) {
        closings.put(i, closed);
      }
    }
  }

  DayFigures figures(Settings settings, String label) {
    Centre centre = problem.centre();
    var figures =
        new DayFigures(
            problem.shown(),
            settings,
            label,
            centre.serviceLevelRule(),
            intervals,
            closings,
            measures,
            standardErrors,
            remarks);
    new CountedOnce(problem, intervals, closings).correct();
    IntervalTotals all = figures.all();
    double interrupted =
        all.get(Count.SENT_BACK) / Math.max(all.get(Count.CALLS), all.get(Count.FIRST_ATTEMPTS));
    if (centre.shiftEnd() == ShiftEnd.INTERRUPT
        && interrupted > MANY_INTERRUPTED
        && Double.isFinite(interrupted)) {
      remarks.note(
          Decimals.format(Math.rint(1000 * interrupted) / 10)
              + "% of the calls are cut off by a drop in staffing; if agents finish their calls,"
              + " give "
              + SettingNames.setting("shift-end")
              + " finish");
    }
    return figures;
  }
}
