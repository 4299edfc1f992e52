package qtide.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;

class StationFlagsTest {
  private static final String FORECAST =
      "forecast --until 1 --step 1 --model ../ratefunctions/examples/";

  /** With next to no time allowed, only those who do not wait are answered in time. */
  @Test
  void theFlagOverridesAStationsThreshold() {
    Qtide run =
        Qtide.run(FORECAST + "waiting-room.toml --initial system=20 --answer-within 1e-9")
            .succeeded();
    assertEquals(1 - run.numbers("p_wait_room")[0], run.numbers("service_level_room")[0], 1e-6);
  }

  @Test
  void theFlagIsRefusedWithoutAStation() {
    assertTrue(
        Qtide.run(FORECAST + "epidemic.toml --answer-within 1").err().contains("[[stations]]"));
  }
}
