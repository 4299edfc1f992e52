package qtide.scheduling;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import qtide.planning.Forecast;
import qtide.planning.Forecaster;
import qtide.planning.Measure;
import qtide.planning.Method;
import qtide.planning.Planner;
import qtide.planning.Targets;
import qtide.profiles.Grid;
import qtide.profiles.Piecewise;
import qtide.profiles.Profile;
import qtide.profiles.TimeAxis;
import qtide.ratefunctions.queue.CallQueue;
import qtide.ratefunctions.queue.Centre;
import qtide.ratefunctions.queue.ShiftEnd;
import qtide.ratefunctions.times.TimeLaw;

/** A few hours of calls in model time, and what any people deliver in them by the exact method. */
final class SmallDay {
  static final Forecaster EXACT =
      Forecaster.using(Method.EXACT).answeringWithin(0.1).withThreads(1);

  final Profile profile;
  final Grid grid;
  final Centre centre;
  private final Map<List<Integer>, Forecast> known = new HashMap<>();

  SmallDay(double... rates) {
    grid = Grid.uniform(0, rates.length, 1);
    profile = Profile.of(TimeAxis.MODEL, grid).with("arrival_rate", rates);
    centre =
        Centre.builder(
                CallQueue.of(
                    profile.arrivalRate(),
                    Piecewise.constant(0),
                    TimeLaw.exponential(0.3),
                    TimeLaw.exponential(0.5)))
            .shiftEnd(ShiftEnd.FINISH)
            .build();
  }

  static Scheduler scheduler(double level, List<Shift> shifts) {
    return Scheduler.of(Planner.of(EXACT, Targets.NONE.withServiceLevel(level)), shifts);
  }

  Forecast with(List<Integer> people) {
    return known.computeIfAbsent(
        people,
        absent ->
            EXACT.forecast(
                centre.withAgents(
                    Piecewise.steps(
                        IntStream.range(0, grid.size()).mapToDouble(grid::start).toArray(),
                        people.stream().mapToDouble(count -> count).toArray())),
                grid));
  }

  double lowest(List<Integer> people, int from) {
    return IntStream.range(from, grid.size())
        .mapToDouble(i -> with(people).get(Measure.SERVICE_LEVEL, i))
        .min()
        .orElseThrow();
  }

  /** Those on the phones in each hour, by the rows alone. A break lasts an hour. */
  List<Integer> people(Schedule schedule) {
    return IntStream.range(0, grid.size())
        .mapToObj(
            hour ->
                schedule.assignments().all().stream()
                    .filter(
                        row ->
                            row.start() <= hour
                                && hour < row.end()
                                && !row.breaks().contains((double) hour))
                    .mapToInt(Assignment::count)
                    .sum())
        .toList();
  }
}
