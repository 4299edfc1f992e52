package example;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;
import qtide.planning.Forecast;
import qtide.planning.Forecaster;
import qtide.planning.Measure;
import qtide.planning.Method;
import qtide.profiles.Grid;
import qtide.profiles.Piecewise;
import qtide.ratefunctions.queue.CallQueue;
import qtide.ratefunctions.times.TimeLaw;

class ConsumerTest {
  @Test
  void patienceEqualToHandleTimeIsPoisson() {
    TimeLaw unit = TimeLaw.exponential(1);
    var queue = CallQueue.of(Piecewise.constant(10), Piecewise.constant(8), unit, unit);
    Forecast day = Forecaster.using(Method.ADJUSTED).forecast(queue, Grid.span(0, 1));
    assertEquals(10 * (1 - Math.exp(-1)), day.get(Measure.VAR_SYSTEM, 0), 1e-6);
  }
}
