package qtide.planning.sweep;

import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import qtide.planning.Method;

class QueueSweepTest {
  /** One centre of each kind, from seeds that the thresholds were not chosen on. */
  @ParameterizedTest
  @ValueSource(longs = {2004, 2005, 2006, 2007, 2008, 2009, 2010, 2011, 2012, 2013, 2014, 2015})
  void noLargeErrorIsSilentAndAutoIsRight(long seed) {
    var queue = new QueueSweep(seed, 24);
    for (Sweep.Trial trial : queue.limits(true)) {
      assertTrue(trial.possible() && trial.error() >= 0, trial.toString());
      assertTrue(trial.warned() ? trial.error() > 0.02 : trial.error() <= 0.10, trial.toString());
    }
    // Here auto is mostly the exact method, so a second method judges it.
    double distance = queue.autoFromSimulation();
    assertTrue(distance < 4.5, distance + " standard errors");
  }

  @ParameterizedTest
  @ValueSource(longs = {2006, 2008, 2009, 2013})
  void withoutTheExactMethodAutoIsRightAndDoesNotWarn(long seed) {
    Sweep.Trial auto = new QueueSweep(seed, 24).auto(false);
    assertNotEquals(Method.EXACT.label(), auto.ran());
    assertTrue(auto.possible() && auto.error() >= 0, auto.toString());
    assertTrue(!auto.warned() && auto.error() <= 1e-3, auto.toString());
  }
}
