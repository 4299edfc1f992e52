package qtide.planning.calibration;

import static qtide.profiles.internal.messages.SettingNames.setting;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import qtide.planning.internal.objective.WholeDays;
import qtide.planning.volumes.internal.Notes;
import qtide.profiles.Grid;
import qtide.profiles.InputException;
import qtide.profiles.Piecewise;
import qtide.profiles.Profile;
import qtide.ratefunctions.queue.Centre;
import qtide.ratefunctions.queue.ServiceLevelRule;
import qtide.ratefunctions.queue.internal.Count;
import qtide.ratefunctions.queue.internal.IntervalTotals;
import qtide.ratefunctions.queue.internal.Ratio;
import qtide.ratefunctions.queue.internal.Steps;

/**
 * What was observed in each interval, as amounts that can be held against a prediction. NaN is
 * unknown.
 */
final class History {
  /** In the order in which a fit prefers them. */
  enum Figure {
    LATE("service level"),
    ABANDONED("hang-ups"),
    WAIT("mean wait");

    final String label;

    Figure(String label) {
      this.label = label;
    }
  }

  /**
   * Calls spill over an interval's ends, so only work of this many times the agents' time is
   * impossible.
   */
  private static final double OVERWORK = 2;

  /** As many calls or hang-ups may be counted in the wrong interval. */
  private static final double STRAY_CALLS = 3;

  final Profile rows;
  final Grid grid;

  /** The first interval of each day, and then the number of intervals. */
  final List<Integer> firsts;

  /**
   * The intervals whose figures contradict each other, as when a report lost its agents. They count
   * as unobserved.
   */
  final BitSet impossible = new BitSet();

  private final Centre centre;

  History(Profile rows, Centre centre) {
    this.rows = rows;
    this.centre = centre;
    grid = rows.grid();
    firsts = WholeDays.firsts(grid, rows.axis());
    Piecewise servers = centre.toBuilder().availability(1).build().servers().agents();
    for (int i = 0; i < grid.size(); i++) {
      double served = or(calls(i) - abandoned(i), calls(i) * level(i));
      double room =
          servers.integral(grid.start(i), grid.end(i))
              / centre.queue().meanHandleTime().at(grid.start(i));
      // Long calls that start late in an interval are mostly served after it.
      double started = servers.average(grid.start(i), grid.end(i));
      impossible.set(
          i,
          served > OVERWORK * (room + started) + STRAY_CALLS
              || abandoned(i) > calls(i) + (i > 0 ? calls(i - 1) : 0) + STRAY_CALLS);
    }
  }

  static void requireObserved(Profile rows) {
    if (Stream.of(
            Profile.SERVICE_LEVEL,
            Profile.ANSWERED_IN_TIME,
            Profile.ABANDONED,
            Profile.ABANDON_RATE,
            Profile.ASA)
        .noneMatch(rows::has)) {
      throw new InputException(
          "no column says what happened: calibration needs one of service_level, answered_in_time,"
              + " abandoned, abandon_rate and asa; name one, as in "
              + setting("column")
              + " service_level=HEADER");
    }
  }

  int days() {
    return firsts.size() - 1;
  }

  int hourOf(int i) {
    return rows.axis().dateTime(grid.start(i)).orElseThrow().getHour();
  }

  double calls(int i) {
    return rows.has(Profile.CALLS)
        ? rows.get(Profile.CALLS, i)
        : rows.get(Profile.ARRIVAL_RATE, i) * grid.length(i);
  }

  private double abandoned(int i) {
    return or(rows.get(Profile.ABANDONED, i), rows.get(Profile.ABANDON_RATE, i) * calls(i));
  }

  /** All the calls, where the hang-ups are unknown. */
  double answered(int i) {
    return Math.max(0, calls(i) - or(abandoned(i), 0));
  }

  /** The calls that the rule takes a share of. */
  double counted(int i, ServiceLevelRule rule) {
    return calls(i)
        - switch (rule) {
          case OFFERED, CREDIT_SHORT -> 0;
          case EXCLUDE_SHORT -> rows.get(Profile.SHORT_ABANDONED, i);
          case ANSWERED -> abandoned(i);
        };
  }

  double levelFromCounts(int i, ServiceLevelRule rule) {
    double credit =
        rule == ServiceLevelRule.CREDIT_SHORT ? rows.get(Profile.SHORT_ABANDONED, i) : 0;
    return counted(i, rule) > 0
        ? (rows.get(Profile.ANSWERED_IN_TIME, i) + credit) / counted(i, rule)
        : Double.NaN;
  }

  private boolean isObserved(int i) {
    return calls(i) > 0 && !impossible.get(i);
  }

  /** Names the impossible intervals, if there are any. */
  Optional<String> contradiction() {
    return impossible.isEmpty()
        ? Optional.empty()
        : Optional.of(
            Notes.count(impossible.cardinality(), "interval")
                + " (the first at "
                + rows.axis().format(grid.start(impossible.nextSetBit(0)))
                + ") cannot be right, with far more calls answered than the agents could handle, or"
                + " more hang-ups than calls");
  }

  /** The service level by the centre's rule. */
  double level(int i) {
    return isObserved(i)
        ? or(levelFromCounts(i, centre.serviceLevelRule()), rows.get(Profile.SERVICE_LEVEL, i))
        : Double.NaN;
  }

  /** An interval's weight in the service level of several. */
  double weight(int i) {
    return Math.max(0, or(counted(i, centre.serviceLevelRule()), calls(i)));
  }

  /** The calls that were late, the hang-ups, or the waits of the answered calls. */
  double observed(Figure figure, int i) {
    return !isObserved(i)
        ? Double.NaN
        : switch (figure) {
          case LATE ->
              or(calls(i) - rows.get(Profile.ANSWERED_IN_TIME, i), weight(i) * (1 - level(i)));
          case ABANDONED -> abandoned(i);
          case WAIT -> answered(i) * rows.get(Profile.ASA, i);
        };
  }

  /**
   * Observed less predicted, or zero if nothing was observed. A ratio is turned into a count first,
   * since that is what has a mean.
   */
  double residual(Figure figure, int i, IntervalTotals predicted) {
    double served = predicted.get(Count.SERVED);
    Ratio ratio = Ratio.serviceLevel(centre.serviceLevelRule());
    boolean othersAreLost = centre.queue().redials().occur() || centre.limitsLines();
    return Double.isNaN(observed(figure, i))
        ? 0
        : switch (figure) {
          case LATE ->
              or(
                  predicted.get(Count.SERVED_IN_TIME) - rows.get(Profile.ANSWERED_IN_TIME, i),
                  ratio.numerator(predicted)
                      - level(i)
                          * or(
                              counted(i, centre.serviceLevelRule()), ratio.denominator(predicted)));
          case ABANDONED ->
              abandoned(i) - (othersAreLost ? predicted.get(Count.ABANDONED) : calls(i) - served);
          case WAIT ->
              rows.get(Profile.ASA, i) * or(calls(i) - abandoned(i), served)
                  - predicted.get(Count.WAIT);
        };
  }

  private static double or(double value, double otherwise) {
    return Double.isNaN(value) ? otherwise : value;
  }

  /**
   * The mean handle time behind each interval's. An observed mean is partly the luck of its calls,
   * which a replay would draw a second time. So each is shrunk towards that of its hour and day, by
   * how much the first intervals vary beyond luck (Efron and Morris's empirical Bayes).
   */
  Piecewise handleTimes(int fitted) {
    Piecewise seen = centre.queue().meanHandleTime();
    if (seen.isConstant()) {
      return seen;
    }
    IntToDoubleFunction own = i -> seen.at(grid.start(i));
    double overall = mean(IntStream.range(0, fitted), own, own.applyAsDouble(0));
    double[] byHour = new double[24];
    Arrays.setAll(
        byHour,
        hour -> mean(IntStream.range(0, fitted).filter(i -> hourOf(i) == hour), own, overall));
    double[] usual = new double[grid.size()];
    for (int day = 0; day < days(); day++) {
      double factor = mean(rowsOf(day), i -> own.applyAsDouble(i) / byHour[hourOf(i)], 1);
      rowsOf(day).forEach(i -> usual[i] = factor * byHour[hourOf(i)]);
    }
    double scv = centre.queue().handleShape().scv();
    double beyondLuck =
        mean(
            IntStream.range(0, fitted),
            i -> Math.pow(own.applyAsDouble(i) / usual[i] - 1, 2) - scv / answered(i),
            0);
    return Steps.over(
        grid,
        i -> {
          double signal = Math.max(0, beyondLuck) * answered(i);
          return usual[i]
              + (signal > 0 ? signal / (signal + scv) : 0) * (own.applyAsDouble(i) - usual[i]);
        });
  }

  IntStream rowsOf(int day) {
    return IntStream.range(firsts.get(day), firsts.get(day + 1));
  }

  /** A mean over answered calls. */
  private double mean(IntStream intervals, IntToDoubleFunction value, double otherwise) {
    int[] used = intervals.filter(i -> answered(i) > 0).toArray();
    return used.length == 0
        ? otherwise
        : IntStream.of(used).mapToDouble(i -> answered(i) * value.applyAsDouble(i)).sum()
            / IntStream.of(used).mapToDouble(this::answered).sum();
  }
}
