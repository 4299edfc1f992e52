package qtide.planning.backtest.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import qtide.planning.Forecaster;
import qtide.planning.backtest.Approach;
import qtide.planning.internal.settings.Progress;
import qtide.planning.internal.settings.Settings;
import qtide.profiles.ComputationException;
import qtide.profiles.Grid;
import qtide.profiles.Profile;
import qtide.ratefunctions.internal.InOrder;

/**
 * The plans of one day. Where callers carry over between days, they cover the end of the day before
 * and the start of the next too, so that a plan neither starts empty nor counts on a closing that
 * never comes.
 */
public final class PlannedDay {
  final DayAhead day;

  /** The intervals of the day before that bear on this one, if any do. */
  final @Nullable Grid leadIn;

  private final Promise qtide;
  private final Promise erlangC;

  private PlannedDay(
      @Nullable DayAhead before, DayAhead day, DayPlanner planner, Forecaster settings) {
    this.day = day;
    Grid grid = day.grid();
    double reach = planner.reach(day.expected(), settings);
    leadIn =
        before == null || hasGivenStart(settings.settings())
            ? null
            : touching(before.grid(), grid.from() - reach, grid.from());
    Grid leadOut =
        day.next().isEmpty() || hasGivenStart(settings.settings())
            ? null
            : touching(day.next().get(0).grid(), grid.to(), grid.to() + reach);
    Function<Function<DayAhead, List<Profile>>, List<Profile>> ledIn =
        forecast ->
            joined(
                before == null ? List.of() : on(forecast.apply(before), leadIn),
                forecast.apply(day));
    qtide =
        planner.plan(joined(ledIn.apply(DayAhead::expected), on(day.next(), leadOut)), settings);
    erlangC = planner.erlangC(ledIn.apply(DayAhead::usual), settings);
  }

  /** Plans the days side by side. */
  public static List<PlannedDay> of(DaysAhead ahead, DayPlanner planner, Forecaster settings) {
    List<DayAhead> days = ahead.days;
    int threads = settings.settings().threads();
    var progress = new Progress(settings.settings(), days.size());
    var plans = new ArrayList<PlannedDay>();
    InOrder.run(
        days.size(),
        threads,
        i -> {
          DoubleConsumer part = progress.part(1);
          Forecaster share =
              settings.withThreads(Math.max(1, threads / days.size())).withProgress(part);
          try {
            return new PlannedDay(
                i == 0 ? ahead.eve : days.get(i - 1), days.get(i), planner, share);
          } catch (ComputationException e) {
            throw new ComputationException(days.get(i).date() + ": " + e.getMessage(), e);
          } finally {
            part.accept(1);
          }
        },
        plans::add);
    return plans;
  }

  Promise staffing(Approach approach) {
    return approach == Approach.QTIDE ? qtide : erlangC;
  }

  /** How many intervals of a plan come before the day's own. */
  int firstInterval() {
    return leadIn == null ? 0 : leadIn.size();
  }

  /** With a given start, every day starts so, and stands alone. */
  private static boolean hasGivenStart(Settings settings) {
    return settings.startsSteady() || !settings.initial().isEmpty();
  }

  /** The whole intervals that overlap a span, or null if there are none. */
  private static @Nullable Grid touching(Grid grid, double from, double to) {
    int[] kept =
        IntStream.range(0, grid.size())
            .filter(i -> grid.end(i) > from && grid.start(i) < to)
            .toArray();
    return kept.length == 0 ? null : grid.slice(kept[0], kept[kept.length - 1] + 1);
  }

  private static List<Profile> on(List<Profile> queues, @Nullable Grid grid) {
    return grid == null ? List.of() : queues.stream().map(queue -> Rows.on(queue, grid)).toList();
  }

  /** Each queue's earlier rows and then its later ones. Either list may be empty. */
  private static List<Profile> joined(List<Profile> earlier, List<Profile> later) {
    if (earlier.isEmpty() || later.isEmpty()) {
      return Stream.concat(earlier.stream(), later.stream()).toList();
    }
    return IntStream.range(0, earlier.size())
        .mapToObj(queue -> Rows.joined(List.of(earlier.get(queue), later.get(queue))))
        .toList();
  }
}
