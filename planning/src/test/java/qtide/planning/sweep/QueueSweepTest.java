package qtide.planning.sweep;

import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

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
    assertTrue(queue.auto(true).error() <= 0.05);
  }
}
