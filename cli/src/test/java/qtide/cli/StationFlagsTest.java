package qtide.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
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
  void aPrecisionHoldsInEveryRowOnAnyThreads() {
    String room =
        "forecast --until 20 --step 5 --model ../ratefunctions/examples/waiting-room.toml --method"
            + " ";
    Qtide run = Qtide.run(room + "simulate --precision 0.01 --threads 1").succeeded();
    double[] exact = Qtide.run(room + "exact").succeeded().numbers("service_level_room");
    double[] errors = run.numbers("se_service_level_room");
    for (int i = 0; i < exact.length; i++) {
      assertEquals(exact[i], run.numbers("service_level_room")[i], 0.04);
    }
    assertEquals(0.0095, Arrays.stream(errors).max().orElseThrow(), 0.0005);
    assertEquals(run.out(), Qtide.run(room + "simulate --precision 0.01 --threads 3").out());
    assertTrue(Qtide.run(room + "simulate --precision 1e-7").err().contains("an hour's work"));
    assertTrue(
        Qtide.run(FORECAST + "epidemic.toml --method simulate --precision 0.01")
            .err()
            .contains("no [[stations]]"));
  }

  @Test
  void theFlagIsRefusedWithoutAStation() {
    assertTrue(
        Qtide.run(FORECAST + "epidemic.toml --answer-within 1").err().contains("[[stations]]"));
  }
}
