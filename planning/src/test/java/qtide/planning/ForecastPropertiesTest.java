package qtide.planning;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static qtide.planning.Measure.ABANDONED;
import static qtide.planning.Measure.AGENTS;
import static qtide.planning.Measure.ASA;
import static qtide.planning.Measure.AVG_QUEUE;
import static qtide.planning.Measure.MEAN_QUEUE;
import static qtide.planning.Measure.MEAN_SYSTEM;
import static qtide.planning.Measure.OCCUPANCY;
import static qtide.planning.Measure.OFFERED;
import static qtide.planning.Measure.P_WAIT;
import static qtide.planning.Measure.SERVICE_LEVEL;
import static qtide.planning.Measure.VAR_QUEUE;
import static qtide.planning.Measure.VAR_SYSTEM;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import qtide.exact.Exact;
import qtide.planning.internal.chains.Solvers;
import qtide.profiles.Grid;
import qtide.profiles.Piecewise;
import qtide.profiles.Profile;
import qtide.profiles.TimeAxis;
import qtide.ratefunctions.Chain;
import qtide.ratefunctions.Moments;
import qtide.ratefunctions.State;
import qtide.ratefunctions.Trajectory;
import qtide.ratefunctions.queue.CallQueue;
import qtide.ratefunctions.queue.QueueChain;
import qtide.ratefunctions.queue.Redials;

class ForecastPropertiesTest {
  private static final int ROWS = 5;

  /** The same day for a seed, whatever the unit of time. */
  private static CallQueue randomQueue(long seed, double unit) {
    var random = new Random(seed);
    double size = 3 + 20 * random.nextDouble();
    double[] arrivals = random.doubles(ROWS).map(u -> size * (0.4 + u) / unit).toArray();
    double[] agents = random.doubles(ROWS).map(u -> size * (0.7 + 0.6 * u)).toArray();
    return Queues.of(Queues.steps(unit, arrivals), Queues.steps(unit, agents), 1)
        .withMeanHandleTime(
            Queues.steps(unit, random.doubles(ROWS).map(u -> unit * (0.7 + 0.6 * u)).toArray()))
        .withMeanPatience(
            Queues.steps(unit, random.doubles(ROWS).map(u -> unit * (0.3 + 2 * u)).toArray()))
        .withRedials(seed % 2 == 0 ? Redials.NONE : new Redials(random.nextDouble(), unit));
  }

  @ParameterizedTest
  @EnumSource(names = {"STANDARD", "ADJUSTED", "SKEW", "EXACT"})
  void callersAreConservedAndTheCovarianceIsPositiveSemidefinite(Method method) {
    for (long seed = 0; seed < 12; seed++) {
      CallQueue queue = randomQueue(seed, 1);
      Grid grid = Grid.uniform(0, ROWS, 1);
      Forecast day = Queues.by(method).forecast(queue, grid);
      Queues.assertPossible(day, queue, method == Method.EXACT ? 1e-6 : 0.05, "seed " + seed);
      double present = 0;
      for (int i = 0; i < ROWS; i++) {
        double completed =
            day.get(OCCUPANCY, i) * day.get(AGENTS, i) / queue.meanHandleTime().at(i);
        present += day.get(OFFERED, i) - day.get(ABANDONED, i) - completed;
        // Skew's busy time can pass the staffed time by a hair, which occupancy does not show.
        assertEquals(present, day.get(MEAN_SYSTEM, i), method == Method.SKEW ? 0.02 : 1e-6);
        assertEquals(
            day.get(AVG_QUEUE, i) / queue.meanPatience().at(i), day.get(ABANDONED, i), 1e-7);
      }
      if (queue.redials().occur()) {
        Chain chain = QueueChain.of(queue, TimeAxis.MODEL);
        Moments end = Solvers.of(method, 1e-8).solve(chain, grid).at(ROWS);
        State system = chain.state("system");
        State orbit = chain.state("orbit");
        assertTrue(
            Math.pow(end.covariance(system, orbit), 2)
                <= end.variance(system) * end.variance(orbit) + 1e-9);
      }
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"STANDARD", "ADJUSTED", "SKEW", "EXACT"})
  void splittingAnIntervalChangesNothing(Method method) {
    for (long seed = 0; seed < 8; seed++) {
      Forecast whole = Queues.by(method).forecast(randomQueue(seed, 1), Grid.uniform(0, ROWS, 1));
      Forecast halves =
          Queues.by(method).forecast(randomQueue(seed, 1), Grid.uniform(0, ROWS, 0.5));
      for (int i = 0; i < ROWS; i++) {
        for (Measure atEnd : List.of(MEAN_SYSTEM, VAR_SYSTEM, MEAN_QUEUE, VAR_QUEUE)) {
          assertEquals(whole.get(atEnd, i), halves.get(atEnd, 2 * i + 1), 1e-5);
        }
        for (Measure average : List.of(AVG_QUEUE, OCCUPANCY, P_WAIT, SERVICE_LEVEL)) {
          assertEquals(
              whole.get(average, i),
              (halves.get(average, 2 * i) + halves.get(average, 2 * i + 1)) / 2,
              2e-5,
              average + " " + seed);
        }
      }
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"STANDARD", "ADJUSTED", "SKEW", "EXACT"})
  void theUnitOfTimeChangesOnlyTheWaits(Method method) {
    for (long seed = 0; seed < 8; seed++) {
      Forecast hours = Queues.by(method).forecast(randomQueue(seed, 1), Grid.uniform(0, ROWS, 1));
      Forecast seconds =
          Queues.by(method)
              .answeringWithin(360)
              .forecast(randomQueue(seed, 3600), Grid.uniform(0, ROWS * 3600, 3600));
      for (int i = 0; i < ROWS; i++) {
        for (Measure measure : Measure.values()) {
          assertEquals(
              hours.get(measure, i),
              seconds.get(measure, i) / (measure == ASA ? 3600 : 1),
              1e-5,
              measure + " " + seed);
        }
      }
    }
  }

  @Test
  void noMethodGivesAnImpossibleValueAndEveryPoorServiceLevelIsFlagged() {
    var random = new Random(77);
    int poor = 0;
    for (int trial = 0; trial < 120; trial++) {
      double agents = Math.rint(Math.pow(5000, trial % 40 / 39.0));
      double load =
          trial % 2 == 0
              ? 0.2 + 1.8 * random.nextDouble()
              : Math.max(0.2, 1 - random.nextDouble() / Math.sqrt(agents));
      double patience = 0.05 * Math.pow(400, random.nextDouble());
      CallQueue queue = Queues.constant(load * agents, agents, patience);
      Grid grid = Grid.uniform(0, agents > 300 ? 4 : 12, 2);
      String context = agents + " agents, load " + load + ", patience " + patience;
      Forecast exact = Queues.by(Method.EXACT).forecast(queue, grid);
      Queues.assertPossible(exact, queue, 1e-6, context);
      Queues.assertPossible(Queues.by(Method.FLUID).forecast(queue, grid), queue, 1e-3, context);
      Queues.assertPossible(
          Queues.by(Method.SIMULATE)
              .withReplications(2 + (int) (400 / agents))
              .forecast(queue, grid),
          queue,
          1e-6,
          context);
      for (Method limit : List.of(Method.STANDARD, Method.ADJUSTED, Method.SKEW)) {
        Forecast day = Queues.by(limit).forecast(queue, grid);
        Queues.assertPossible(day, queue, 0.05, limit + ", " + context);
        if (IntStream.range(0, grid.size())
            .anyMatch(
                i -> Math.abs(day.get(SERVICE_LEVEL, i) - exact.get(SERVICE_LEVEL, i)) > 0.03)) {
          assertTrue(
              day.warnings().toString().contains("wrong for service_level"),
              limit + ", " + context);
          poor++;
        }
      }
    }
    assertTrue(poor > 30);
  }

  @Test
  void daysInParallelGiveTheResultOfOneRunEvenWhenCallersStayOvernight() {
    Grid days = Grid.of(new double[] {0, 30, 60, 200}, new double[] {10, 40, 70, 210});
    Profile rows = Profile.of(TimeAxis.MODEL, days).with("arrival_rate", 9, 2, 1, 1);
    CallQueue queue = Queues.of(rows.arrivalRate(), Piecewise.constant(2), Queues.NEVER);
    Chain chain = QueueChain.of(queue, TimeAxis.MODEL);
    Trajectory oneRun = new Exact().solve(chain, days);
    for (int threads : List.of(1, 3)) {
      Forecast day = Queues.by(Method.EXACT).withThreads(threads).forecast(queue, days);
      for (int i = 0; i < days.size(); i++) {
        assertEquals(oneRun.atEndOf(i).mean(chain.state("system")), day.get(MEAN_SYSTEM, i), 1e-8);
      }
      assertTrue(day.get(MEAN_SYSTEM, 1) > 25);
    }
  }
}
