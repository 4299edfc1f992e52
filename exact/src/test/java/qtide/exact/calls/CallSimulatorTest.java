package qtide.exact.calls;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static qtide.ratefunctions.queue.IntervalMeasure.ABANDONED;
import static qtide.ratefunctions.queue.IntervalMeasure.ABANDON_RATE;
import static qtide.ratefunctions.queue.IntervalMeasure.ANSWERED;
import static qtide.ratefunctions.queue.IntervalMeasure.ASA;
import static qtide.ratefunctions.queue.IntervalMeasure.AVG_QUEUE;
import static qtide.ratefunctions.queue.IntervalMeasure.BUSY_TIME;
import static qtide.ratefunctions.queue.IntervalMeasure.COV_SYSTEM_ORBIT;
import static qtide.ratefunctions.queue.IntervalMeasure.MEAN_ORBIT;
import static qtide.ratefunctions.queue.IntervalMeasure.MEAN_SYSTEM;
import static qtide.ratefunctions.queue.IntervalMeasure.OFFERED;
import static qtide.ratefunctions.queue.IntervalMeasure.P_WAIT;
import static qtide.ratefunctions.queue.IntervalMeasure.SERVICE_LEVEL;
import static qtide.ratefunctions.queue.IntervalMeasure.VAR_ORBIT;
import static qtide.ratefunctions.queue.IntervalMeasure.VAR_SYSTEM;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import qtide.profiles.Grid;
import qtide.profiles.InputException;
import qtide.profiles.Piecewise;
import qtide.ratefunctions.queue.CallQueue;
import qtide.ratefunctions.queue.CallQueue.Start;
import qtide.ratefunctions.queue.IntervalMeasure;
import qtide.ratefunctions.queue.Redials;
import qtide.ratefunctions.times.TimeLaw;

class CallSimulatorTest {
  private static final TimeLaw UNIT = TimeLaw.exponential(1);

  private static CallQueue constant(double rate, double agents, TimeLaw handle, TimeLaw patience) {
    return CallQueue.of(Piecewise.constant(rate), Piecewise.constant(agents), handle, patience);
  }

  private static Piecewise change(double before, double time, double after) {
    return Piecewise.steps(new double[] {0, time}, new double[] {before, after});
  }

  private static void assertWithinNoise(double expected, Estimate estimate) {
    assertEquals(expected, estimate.value(), 4 * estimate.standardError() + 1e-12);
    assertTrue(
        estimate.standardError() < 0.05 * Math.max(0.1, Math.abs(expected)), "too noisy to tell");
  }

  @Test
  void ampleAgentsHoldAPoissonNumberUnderARamp() {
    var ramp = Piecewise.ramps(new double[] {0, 4}, new double[] {0, 0}, new double[] {5, 0});
    var queue =
        CallQueue.of(ramp, Piecewise.constant(1000), TimeLaw.deterministic(1), TimeLaw.never());
    var grid = Grid.of(new double[] {0, 3}, new double[] {1, 4});
    SimulatedDay day = CallSimulator.of(queue, grid).simulate(Replications.of(20_000, 1));
    assertWithinNoise(17.5, day.estimate(MEAN_SYSTEM, 1));
    assertWithinNoise(17.5, day.estimate(VAR_SYSTEM, 1));
    assertWithinNoise(17.5, day.estimate(OFFERED, 1));
    assertWithinNoise(15, day.estimate(BUSY_TIME, 1));
    assertEquals(Math.sqrt(17.5 / 20_000), day.estimate(MEAN_SYSTEM, 1).standardError(), 1e-3);
    assertEquals(
        Math.sqrt((17.5 + 2 * 17.5 * 17.5) / 20_000),
        day.estimate(VAR_SYSTEM, 1).standardError(),
        1e-2);
    assertArrayEquals(new double[] {0, 11}, day.systemQuantiles(0.05));
    assertArrayEquals(new double[] {5, 25}, day.systemQuantiles(0.95));
    assertTrue(Double.isNaN(day.values(SERVICE_LEVEL)[0]));
  }

  @Test
  void settlesToErlangC() {
    var queue = constant(100.0 / 1800, 14, TimeLaw.exponential(180), TimeLaw.never());
    SimulatedDay day =
        CallSimulator.of(queue, Grid.span(0, 50_000))
            .startingFrom(Start.empty(-5000))
            .answeringWithin(20)
            .simulate(Replications.of(300, 2));
    assertWithinNoise(0.888350, day.estimate(SERVICE_LEVEL, 0));
    assertWithinNoise(0.174132, day.estimate(P_WAIT, 0));
    assertWithinNoise(7.836, day.estimate(ASA, 0));
    assertWithinNoise(7.836 / 18, day.estimate(AVG_QUEUE, 0));
  }

  /** With patience equal to handle time, the number in system is Poisson whatever the staffing. */
  @Test
  void aFractionalAgentGivesTheRatesOfTheChain() {
    SimulatedDay day =
        CallSimulator.of(constant(2, 1.25, UNIT, UNIT), Grid.span(0, 20))
            .startingFrom(Start.empty(-15))
            .answeringWithin(0.5)
            .simulate(Replications.of(10_000, 3));
    double empty = Math.exp(-2);
    double queue = 2 - (2 * empty + 1.25 * (1 - 3 * empty));
    assertWithinNoise(2, day.estimate(MEAN_SYSTEM, 0));
    assertWithinNoise(queue, day.estimate(AVG_QUEUE, 0));
    assertWithinNoise(20 * queue, day.estimate(ABANDONED, 0));
    assertWithinNoise(20 * (2 - queue), day.estimate(ANSWERED, 0));
    // One who finds the quarter agent free is served with a chance of 1.25 / (1.25 + 0.75).
    assertWithinNoise(1 - empty - 0.25 * 0.625 * 2 * empty, day.estimate(P_WAIT, 0));
  }

  /** The values are those of the exact stationary law. */
  @Test
  void oneWhoHangsUpOnAFractionalAgentIsNotAnswered() {
    var queue = constant(20.0 / 1800, 0.5, TimeLaw.exponential(180), TimeLaw.exponential(60));
    SimulatedDay day =
        CallSimulator.of(queue, Grid.span(0, 90_000))
            .startingFrom(Start.empty(-2000))
            .answeringWithin(1e6)
            .simulate(Replications.of(300, 3));
    assertWithinNoise(0.15084, day.estimate(SERVICE_LEVEL, 0));
    assertWithinNoise(1 - 0.15084, day.estimate(ABANDON_RATE, 0));
    assertWithinNoise(0.95042, day.estimate(P_WAIT, 0));
  }

  /** With a load of 1, 1.5 agents have 0, 1, 2, ... callers in the ratio 1 : 1 : 2/3 : 4/9 ... */
  @Test
  void patientCallersLeaveAFractionalAgentAtTheRateOfAllAgents() {
    SimulatedDay day =
        CallSimulator.of(constant(1, 1.5, UNIT, TimeLaw.never()), Grid.span(0, 1000))
            .startingFrom(Start.empty(-200))
            .answeringWithin(1)
            .simulate(Replications.of(300, 3));
    double delayed = 0.75 - 0.5 * 0.25;
    assertWithinNoise(delayed, day.estimate(P_WAIT, 0));
    assertWithinNoise(1 - delayed * Math.exp(-0.5), day.estimate(SERVICE_LEVEL, 0));
  }

  @Test
  void changesOfMeanAndStaffingActOnThosePresent() {
    Piecewise mean = change(1, 0.5, 4);
    var queue =
        CallQueue.of(Piecewise.constant(0), change(12.5, 0.25, 3.75), UNIT, UNIT)
            .withMeanHandleTime(mean)
            .withMeanPatience(mean);
    SimulatedDay day =
        CallSimulator.of(queue, Grid.span(0, 2.5))
            .startingFrom(new Start(0, 20, 0))
            .simulate(Replications.of(20_000, 4));
    double stays = Math.exp(-1);
    assertWithinNoise(20 * stays, day.estimate(MEAN_SYSTEM, 0));
    assertWithinNoise(20 * stays * (1 - stays), day.estimate(VAR_SYSTEM, 0));
  }

  @Test
  void anInterruptedCallerKeepsTheWorkThatIsLeft() {
    var agents = Piecewise.steps(new double[] {0, 4, 7}, new double[] {2, 0, 2});
    var queue =
        CallQueue.of(
            Piecewise.constant(0), agents, TimeLaw.deterministic(10), TimeLaw.deterministic(5));
    SimulatedDay day =
        CallSimulator.of(queue, Grid.of(new double[] {0, 12.9}, new double[] {12.9, 13.1}))
            .startingFrom(new Start(0, 3, 0))
            .simulate(Replications.of(1, 5));
    assertArrayEquals(new double[] {2, 0}, day.values(MEAN_SYSTEM));
    assertArrayEquals(new double[] {1, 0}, day.values(ABANDONED));
    assertArrayEquals(new double[] {0, 0}, day.values(ANSWERED));
    assertArrayEquals(new double[] {2 * 9.9, 0.2}, day.values(BUSY_TIME), 1e-12);
  }

  @Test
  void callersOfTheLastIntervalWaitForAgentsWhoComeAfterIt() {
    var queue = CallQueue.of(Piecewise.constant(3), change(0, 5, 100), UNIT, TimeLaw.never());
    SimulatedDay day =
        CallSimulator.of(queue, Grid.span(0, 2))
            .answeringWithin(3.5)
            .simulate(Replications.of(5000, 6));
    assertWithinNoise(4, day.estimate(ASA, 0));
    assertWithinNoise(0.25, day.estimate(SERVICE_LEVEL, 0));
  }

  @Test
  void withNoAgentsCallersCircleBetweenQueueAndOrbit() {
    var queue = constant(0, 0, UNIT, UNIT).withRedials(new Redials(1, 0.5));
    SimulatedDay day =
        CallSimulator.of(queue, Grid.span(0, 0.4))
            .startingFrom(new Start(0, 0, 10))
            .simulate(Replications.of(20_000, 7));
    double waiting = 2.0 / 3 * (1 - Math.exp(-1.2));
    assertWithinNoise(10 * (1 - waiting), day.estimate(MEAN_ORBIT, 0));
    assertWithinNoise(10 * waiting * (1 - waiting), day.estimate(VAR_ORBIT, 0));
    assertWithinNoise(-10 * waiting * (1 - waiting), day.estimate(COV_SYSTEM_ORBIT, 0));
    assertTrue(Double.isNaN(day.values(P_WAIT)[0]), "redials are not first attempts");
  }

  @Test
  void anUncertainVolumeAddsItsVariance() {
    SimulatedDay day =
        CallSimulator.of(constant(20, 0, UNIT, TimeLaw.never()), Grid.span(0, 1))
            .withVolumeCv(0.25)
            .simulate(Replications.of(10_000, 8));
    assertWithinNoise(20, day.estimate(MEAN_SYSTEM, 0));
    assertWithinNoise(20 + 25, day.estimate(VAR_SYSTEM, 0));
  }

  @Test
  void threadsDoNotChangeTheResult() {
    var queue =
        constant(50, 45.5, TimeLaw.lognormal(1, 2), TimeLaw.erlang(2, 1))
            .withRedials(new Redials(0.5, 2));
    CallSimulator simulator = CallSimulator.of(queue, Grid.uniform(0, 20, 5)).answeringWithin(0.1);
    List<Double> progress = new ArrayList<>();
    SimulatedDay alone =
        simulator.simulate(Replications.of(300, 9).withThreads(1).withProgress(progress::add));
    SimulatedDay shared = simulator.simulate(Replications.of(300, 9).withThreads(3));
    for (IntervalMeasure measure : IntervalMeasure.values()) {
      assertArrayEquals(alone.values(measure), shared.values(measure));
    }
    assertEquals(1, progress.get(progress.size() - 1));
  }

  @Test
  void theLogHoldsTheCallsOfTheFirstReplication() {
    CallSimulator simulator =
        CallSimulator.of(constant(12, 10, TimeLaw.deterministic(1), UNIT), Grid.span(0, 100));
    List<Call> calls = new ArrayList<>();
    simulator.log(10, calls::add);
    SimulatedDay day = simulator.simulate(Replications.of(1, 10));
    assertEquals(day.values(OFFERED)[0], calls.size());
    assertEquals(
        day.values(ASA)[0],
        calls.stream().filter(Call::isAnswered).mapToDouble(Call::waited).average().orElseThrow(),
        1e-12);
    assertTrue(calls.stream().allMatch(call -> call.handleTime() == (call.isAnswered() ? 1 : 0)));
  }

  @Test
  void refusesWhatItCannotDo() {
    CallSimulator simulator = CallSimulator.of(constant(1e9, 1, UNIT, UNIT), Grid.span(0, 1));
    assertThrows(InputException.class, () -> simulator.simulate(Replications.of(1000, 1)));
    assertThrows(InputException.class, () -> simulator.startingFrom(new Start(0, 1.5, 0)));
    assertThrows(InputException.class, () -> simulator.startingFrom(Start.empty(0.5)));
  }
}
