package qtide.planning.internal.questions;

import java.util.Arrays;
import java.util.Random;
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
import qtide.ratefunctions.queue.internal.Steps;
import qtide.ratefunctions.times.TimeLaw;

/** A few random intervals and a budget, small enough to try every plan. */
public record SmallBudget(Centre centre, Grid grid, int halfHours, double floor) {
  private static final Forecaster EXACT =
      Forecaster.using(Method.EXACT).withAxis(TimeAxis.TIME_OF_DAY).withThreads(1);

  /** Its budget is from half of the load to half as much again. Every third has a floor. */
  public static SmallBudget of(int seed, int intervals) {
    var random = new Random(7919L * seed);
    Grid grid = Grid.uniform(0, 1800 * intervals, 1800);
    double[] calls = random.doubles(intervals, 3, 45).toArray();
    Piecewise rate =
        Profile.of(TimeAxis.TIME_OF_DAY, grid).with(Profile.CALLS, calls).arrivalRate();
    CallQueue queue =
        CallQueue.of(
            rate,
            Piecewise.constant(0),
            TimeLaw.exponential(240),
            TimeLaw.exponential(random.nextDouble(60, 600)));
    double load = Arrays.stream(calls).sum() * 240 / 1800;
    return new SmallBudget(
        Centre.builder(queue)
            .shiftEnd(random.nextBoolean() ? ShiftEnd.FINISH : ShiftEnd.INTERRUPT)
            .build(),
        grid,
        (int) (load * random.nextDouble(seed % 3 == 0 ? 1.1 : 0.5, 1.5)),
        seed % 3 == 0 ? 0.3 : 0);
  }

  public HoursBudget.Spent spend() {
    return new HoursBudget(halfHours / 2.0, 0)
        .spend(
            Planner.of(EXACT, Targets.NONE.withServiceLevel(floor))
                .brief()
                .objective(EXACT.settings(), centre, grid));
  }

  /** The overall service level of the search's plan. */
  public double searched() {
    return spend().plan().forecast().together().serviceLevel();
  }

  /** That of the best plan that spends the budget and holds the floor, or -1 if none does. */
  public double enumerated() {
    return best(new double[grid.size()], 0, halfHours);
  }

  private double best(double[] agents, int interval, int left) {
    if (interval == agents.length - 1) {
      agents[interval] = left;
      Forecast day = EXACT.forecast(centre.withAgents(Steps.over(grid, i -> agents[i])), grid);
      return IntStream.range(0, agents.length)
              .allMatch(i -> day.get(Measure.SERVICE_LEVEL, i) >= floor)
          ? day.serviceLevel()
          : -1;
    }
    double best = -1;
    for (int count = 0; count <= left; count++) {
      agents[interval] = count;
      best = Math.max(best, best(agents, interval + 1, left - count));
    }
    return best;
  }
}
