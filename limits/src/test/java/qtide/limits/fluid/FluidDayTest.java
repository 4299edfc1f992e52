package qtide.limits.fluid;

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
import static qtide.ratefunctions.queue.IntervalMeasure.MEAN_ORBIT;
import static qtide.ratefunctions.queue.IntervalMeasure.MEAN_QUEUE;
import static qtide.ratefunctions.queue.IntervalMeasure.MEAN_SYSTEM;
import static qtide.ratefunctions.queue.IntervalMeasure.OFFERED;
import static qtide.ratefunctions.queue.IntervalMeasure.P_WAIT;
import static qtide.ratefunctions.queue.IntervalMeasure.SERVICE_LEVEL;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import qtide.limits.Limit;
import qtide.limits.stationary.StationaryLimit;
import qtide.profiles.Grid;
import qtide.profiles.InputException;
import qtide.profiles.Piecewise;
import qtide.profiles.TimeAxis;
import qtide.ratefunctions.Chain;
import qtide.ratefunctions.Moments;
import qtide.ratefunctions.Trajectory;
import qtide.ratefunctions.queue.CallQueue;
import qtide.ratefunctions.queue.CallQueue.Start;
import qtide.ratefunctions.queue.QueueChain;
import qtide.ratefunctions.queue.Redials;
import qtide.ratefunctions.stationary.SteadyMeasure;
import qtide.ratefunctions.stationary.SteadyQueue;
import qtide.ratefunctions.stationary.SteadyState;
import qtide.ratefunctions.stationary.Thresholds;
import qtide.ratefunctions.times.TimeLaw;

class FluidDayTest {
  private static final TimeLaw UNIT = TimeLaw.exponential(1);

  private static Piecewise steps(double length, double... values) {
    double[] starts = new double[values.length];
    Arrays.setAll(starts, i -> i * length);
    return Piecewise.steps(starts, values);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "120|1|1",
        "100.2|1|1",
        "120|lognormal:mean=1,scv=2|erlang:k=3,mean=1",
        "150|erlang:k=4,mean=1|uniform:mean=2",
        "120|hyperexp:mean=1,scv=4|deterministic:mean=0.33",
        "130|uniform:mean=1|hyperexp:p1=0.9,mean1=1,mean2=0.005",
        "80|deterministic:mean=1|none"
      })
  void tendsToTheStationaryFluid(double rate, String handleText, String patienceText) {
    TimeLaw handle = TimeLaw.parse(handleText, TimeAxis.MODEL);
    TimeLaw patience = TimeLaw.parse(patienceText, TimeAxis.MODEL);
    var queue = CallQueue.of(Piecewise.constant(rate), Piecewise.constant(100), handle, patience);
    FluidDay day = FluidDay.solve(queue, Grid.span(300, 310), Start.empty(0), 10);
    SteadyState rest =
        StationaryLimit.FLUID.solve(SteadyQueue.of(rate, 100, handle, patience), Thresholds.NONE);
    assertEquals(rest.get(SteadyMeasure.MEAN_SYSTEM), day.values(MEAN_SYSTEM)[0], 0.01);
    assertEquals(rest.get(SteadyMeasure.MEAN_QUEUE), day.values(AVG_QUEUE)[0], 0.01);
    assertEquals(rest.get(SteadyMeasure.ABANDON_RATE), day.values(ABANDON_RATE)[0], 1e-4);
    assertEquals(1 - rest.get(SteadyMeasure.ABANDON_RATE), day.values(SERVICE_LEVEL)[0], 1e-4);
    assertEquals(rest.get(SteadyMeasure.OCCUPANCY), day.values(BUSY_TIME)[0] / 1000, 1e-4);
    assertEquals(rest.get(SteadyMeasure.MEAN_VIRTUAL_WAIT), day.headOfLineWaits()[0], 1e-4);
    assertEquals(rest.get(SteadyMeasure.MEAN_VIRTUAL_WAIT), day.values(ASA)[0], 1e-4);
    assertEquals(rate > 100 ? 1 : 0, day.values(P_WAIT)[0], 1e-9);
  }

  @Test
  void withExponentialTimesItIsTheMeanOfTheStandardLimit() {
    var rate =
        Piecewise.ramps(
            new double[] {0, 4, 9, 11},
            new double[] {40, 150, 0, 90},
            new double[] {20, -10, 0, 0});
    var queue =
        CallQueue.of(rate, steps(2, 60, 100, 70.5, 0, 120, 30, 140), UNIT, UNIT)
            .withMeanHandleTime(steps(5, 1, 1.4, 0.8))
            .withMeanPatience(steps(3, 0.5, 2, Double.POSITIVE_INFINITY, 1))
            .withRedials(new Redials(0.6, 1.5));
    Grid grid = Grid.uniform(0, 16, 0.5);
    FluidDay day = FluidDay.solve(queue, grid, Start.empty(0), Double.NaN);
    Chain chain = QueueChain.of(queue, TimeAxis.MODEL);
    Trajectory limit = Limit.STANDARD.solve(chain, grid);
    for (int i = 0; i < grid.size(); i++) {
      Moments expected = limit.atEndOf(i);
      assertEquals(expected.mean(chain.states().get(0)), day.values(MEAN_SYSTEM)[i], 0.03);
      assertEquals(expected.mean(chain.states().get(1)), day.values(MEAN_ORBIT)[i], 0.03);
      assertEquals(expected.tally(QueueChain.OFFERED), day.values(OFFERED)[i], 0.03);
      assertEquals(expected.tally(QueueChain.ABANDONED), day.values(ABANDONED)[i], 0.03);
      assertEquals(expected.tally(QueueChain.BUSY), day.values(BUSY_TIME)[i], 0.03);
      assertEquals(expected.tally(QueueChain.QUEUE), 0.5 * day.values(AVG_QUEUE)[i], 0.03);
    }
  }

  @Test
  void ampleAgentsHoldTheLoadOfAnInfiniteServerQueue() {
    TimeLaw handle = TimeLaw.lognormal(1, 3);
    var queue = CallQueue.of(steps(3, 100, 20, 70, 0), Piecewise.constant(1000), handle, UNIT);
    double expected =
        100 * handle.integratedSurvival(15)
            - 80 * handle.integratedSurvival(12)
            + 50 * handle.integratedSurvival(9)
            - 70 * handle.integratedSurvival(6);
    FluidDay day = FluidDay.solve(queue, Grid.span(0, 15), Start.empty(0), 0);
    assertEquals(expected, day.values(MEAN_SYSTEM)[0], 1e-3);
    assertEquals(0, day.values(ABANDONED)[0]);
    assertEquals(1, day.values(SERVICE_LEVEL)[0], 1e-12);
  }

  /** Ten agents start full and finish 10 a unit; the fluid that arrives at t waits for t. */
  @Test
  void waitsGrowInOverloadAndAreFollowedPastTheEnd() {
    var queue = CallQueue.of(Piecewise.constant(20), Piecewise.constant(10), UNIT, TimeLaw.never());
    FluidDay day = FluidDay.solve(queue, Grid.span(0, 4), new Start(0, 10, 0), 1.01);
    assertEquals(2, day.headOfLineWaits()[0], 1e-6);
    assertEquals(2, day.values(ASA)[0], 1e-6);
    assertEquals(1.01 / 4, day.values(SERVICE_LEVEL)[0], 1e-6);
    assertEquals(40, day.values(ANSWERED)[0], 1e-6);
  }

  @Test
  void interruptedFluidKeepsItsWorkAndDrawsFreshPatience() {
    var queue =
        CallQueue.of(
            Piecewise.constant(0),
            steps(3, 10, 4, 10),
            TimeLaw.deterministic(5.06),
            TimeLaw.uniform(2));
    var grid = Grid.of(new double[] {0, 6.9}, new double[] {6.9, 7.4});
    FluidDay day = FluidDay.solve(queue, grid, new Start(0, 10, 0), Double.NaN);
    // Six are interrupted at 3. Those who hold on until the other four finish need 2.06 more each.
    double step = 5.06 / 40;
    assertEquals(6 * 2.06 / 4, day.values(ABANDONED)[0], 6 * step / 4);
    assertEquals(0, day.values(ANSWERED)[0]);
    assertArrayEquals(
        new double[] {6 - day.values(ABANDONED)[0], 0}, day.values(MEAN_SYSTEM), 1e-9);
  }

  @Test
  void withNoAgentsNobodyIsAnswered() {
    var queue = CallQueue.of(Piecewise.constant(5), Piecewise.constant(0), UNIT, TimeLaw.never());
    FluidDay day = FluidDay.solve(queue, Grid.span(0, 2), Start.empty(0), 1);
    assertEquals(10, day.values(MEAN_QUEUE)[0], 1e-9);
    assertEquals(0, day.values(SERVICE_LEVEL)[0]);
    assertTrue(Double.isNaN(day.values(ASA)[0]));
    assertThrows(
        InputException.class, () -> FluidDay.solve(queue, Grid.span(0, 1e7), Start.empty(0), 1));
  }
}
