package qtide.planning;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import qtide.profiles.ComputationException;
import qtide.profiles.Grid;
import qtide.ratefunctions.Chain;
import qtide.ratefunctions.queue.CallQueue;
import qtide.ratefunctions.queue.QueueChain;

/** Forecasts a queue from its chain, by a limit or exactly. */
final class SolvedForecast {
  private static final double GROUPED_ALLOWANCE = 5;

  private SolvedForecast() {}

  static Forecast of(Forecaster asked, CallQueue queue, Grid grid) {
    double start = Beginning.time(asked, queue, grid);
    return run(resolve(asked, Affordability.AUTO_SECONDS, queue, grid, start), queue, grid, start);
  }

  /** Runs a method that is already chosen, from a time at or before the grid's start. */
  static Forecast run(Forecaster chosen, CallQueue queue, Grid grid, double start) {
    var remarks = new Remarks();
    Forecaster settings = chosen;
    List<Interval> intervals;
    try {
      intervals = solve(settings, queue, grid, start);
    } catch (ComputationException e) {
      if (settings.method() != Method.SKEW) {
        throw e;
      }
      remarks.warn(
          "skew left its valid range, so these are the results of adjusted: " + e.getMessage());
      settings = settings.withMethod(Method.ADJUSTED);
      intervals = solve(settings, queue, grid, start);
    }
    return assemble(settings, queue, grid, intervals, remarks);
  }

  /** The method to run, where {@code auto} may spend so many seconds on being exact. */
  static Forecaster resolve(
      Forecaster asked, double seconds, CallQueue queue, Grid grid, double start) {
    if (asked.method() == Method.EXACT) {
      Affordability.requireExact(
          chain(asked, queue), grid, start, asked.startsSteady(), runs(asked, queue));
    }
    if (asked.method() != Method.AUTO) {
      return asked;
    }
    if (exactIsWithin(seconds, asked, queue, grid, start)) {
      return asked.withMethod(Method.EXACT);
    }
    // Skew is poor when callers are patient and calls vary widely, so groups are worth a wait.
    Forecaster grouped = asked.groupedExact(QueueChain.groupSize(queue));
    boolean affordable =
        grouped.group() > 1
            && exactIsWithin(GROUPED_ALLOWANCE * seconds, grouped, queue, grid, start);
    return affordable ? grouped : asked.withMethod(Method.SKEW);
  }

  static boolean exactIsWithin(
      double seconds, Forecaster settings, CallQueue queue, Grid grid, double start) {
    Chain chain = chain(settings, queue);
    return chain.blueprint().startsWhole()
        && Affordability.isWithin(
            seconds, chain, grid, start, settings.startsSteady(), runs(settings, queue));
  }

  private static Chain chain(Forecaster settings, CallQueue queue) {
    return Beginning.from(settings.initial(), queue, settings.chainOf(queue));
  }

  private static int runs(Forecaster settings, CallQueue queue) {
    return new VolumeFactors(settings.volumeCv(), queue).factors.length;
  }

  private static List<Interval> solve(
      Forecaster settings, CallQueue queue, Grid grid, double start) {
    var done = new AtomicInteger();
    Days.Work<List<Interval>> measure =
        (run, first, last) -> {
          var day = new ArrayList<Interval>();
          for (int i = first; i < last; i++) {
            day.add(run.advance(grid.start(i), grid.end(i)));
            settings.report(Math.min(1, (double) done.incrementAndGet() / grid.size()));
          }
          return new Days.Done<>(day, run);
        };
    var intervals = new ArrayList<Interval>();
    for (List<Interval> day : Days.run(settings, queue, grid, start, measure)) {
      intervals.addAll(day);
    }
    return intervals;
  }

  private static Forecast assemble(
      Forecaster settings, CallQueue queue, Grid grid, List<Interval> intervals, Remarks remarks) {
    Map<Measure, double[]> columns = Rows.load(queue, grid);
    for (Measure measure : Measure.values()) {
      boolean absent =
          measure == Measure.HEAD_WAIT || (measure.needsOrbit() && !queue.redials().occur());
      if (!absent && !columns.containsKey(measure)) {
        boolean undefined =
            (measure == Measure.SERVICE_LEVEL && Double.isNaN(settings.answerWithin()))
                || (measure == Measure.ASA && !settings.needsLongWaits());
        double[] column = new double[grid.size()];
        for (int i = 0; i < column.length; i++) {
          column[i] = undefined ? Double.NaN : intervals.get(i).get(measure);
        }
        columns.put(measure, column);
      }
    }
    FittedLaws.remark(queue, grid, settings.axis(), intervals, remarks);
    remark(settings, queue, grid, intervals, remarks);
    String label = settings.method().label() + (queue.isMarkov() ? "" : "-fitted");
    return new Forecast(settings.axis(), grid, label, columns, Map.of(), remarks);
  }

  private static void remark(
      Forecaster settings, CallQueue queue, Grid grid, List<Interval> intervals, Remarks remarks) {
    var strained = new BitSet();
    double lost = 0;
    for (int i = 0; i < grid.size(); i++) {
      strained.set(i, intervals.get(i).strained);
      lost = Math.max(lost, intervals.get(i).lostMass);
    }
    if (settings.method() == Method.EXACT) {
      if (settings.group() > 1) {
        remarks.note("long calls are counted in groups of " + settings.group());
      }
      remarks.noteLostMass(lost);
      return;
    }
    remarks.warnStrained(settings.method(), strained, grid, settings.axis());
    BitSet weak = WeakClosure.intervals(settings.method(), queue, grid, intervals);
    if (!weak.isEmpty()) {
      remarks.warn(
          settings.method().label()
              + " is a weak approximation in "
              + Remarks.spans(weak, grid, settings.axis())
              + ": for this many agents and this patience, it can miss the service level by more"
              + " than 0.03. Use the method exact or simulate");
    }
  }
}
