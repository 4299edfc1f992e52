package qtide.cli.internal.commands;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import qtide.cli.Qtide;

class StaffModelTest {
  private static final String DAY = "start,end,arrival_rate\n0,1,2\n1,2,5\n2,3,3\n";

  @TempDir Path folder;

  /** Erlang-R, with its arrivals from the profile. */
  private String model() throws IOException {
    String text =
        Files.readString(Path.of("../ratefunctions/examples/erlang-r.toml"))
            .replace("9 + 3 * sin(2 * pi * t / 24)", "arrival_rate");
    return " - --threads 1 --model " + Files.writeString(folder.resolve("model.toml"), text);
  }

  private double worstWait(String profile) throws IOException {
    return Arrays.stream(
            Qtide.pipe(profile, "forecast" + model() + " --method exact").numbers("p_wait_nurse"))
        .max()
        .orElseThrow();
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.1, 0.5})
  void thePlanIsAProfileThatHoldsWithNoServerToSpare(double cap) throws IOException {
    Qtide plan = Qtide.pipe(DAY, "staff" + model() + " --max-wait-probability " + cap).succeeded();
    assertEquals(
        "start,end,nurses,visits_nurse,p_wait_nurse,service_level_nurse,asa_nurse,occupancy_nurse,arrival_rate",
        plan.out().lines().findFirst().orElseThrow());
    assertTrue(worstWait(plan.out()) <= cap);
    for (int cut = 0; cut < 3; cut++) {
      var fewer = new StringBuilder("start,end,arrival_rate,nurses\n");
      for (int i = 0; i < 3; i++) {
        fewer.append(
            DAY.lines().toList().get(i + 1)
                + ","
                + (plan.numbers("nurses")[i] - (i == cut ? 1 : 0))
                + "\n");
      }
      assertTrue(worstWait(fewer.toString()) > cap, "row " + cut);
    }
  }

  @Test
  void aBoundThatIsTooLowIsAMiss() throws IOException {
    Qtide plan = Qtide.pipe(DAY, "staff" + model() + " --service-level 99% --max-agents 2");
    assertEquals(1, plan.exit(), plan.err());
    assertEquals("2", plan.texts("nurses").get(1));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--set nurses=3|staff chooses these servers",
        "--aht 1|describe the built-in queue",
        "--fractional|describe the built-in queue"
      })
  void whatDoesNotApplyIsRefused(String flag, String cause) throws IOException {
    Qtide run = Qtide.pipe(DAY, "staff" + model() + " --service-level 80% " + flag);
    assertTrue(run.exit() == 2 && run.err().contains(cause), run.err());
  }

  @Test
  void theMarginalClosureNamesItsBlocksAndCanBeCompared() throws IOException {
    String flags = model() + " --set nurses=3";
    assertTrue(
        Qtide.pipe(DAY, "forecast" + flags + " --method marginal")
            .succeeded()
            .err()
            .contains("needy"));
    Qtide errors = Qtide.pipe(DAY, "compare" + flags + " --methods marginal,skew").succeeded();
    assertEquals(List.of("marginal", "skew"), errors.texts("method").subList(0, 2));
    assertTrue(errors.texts("quantity").contains("p_wait_nurse"));
    assertEquals(0, Double.parseDouble(errors.texts("relative_error").get(0)), 0.01);
  }
}
