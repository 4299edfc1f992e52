package qtide.ratefunctions.model;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import qtide.profiles.Grid;
import qtide.profiles.InputException;
import qtide.profiles.Piecewise;
import qtide.profiles.Profile;
import qtide.profiles.TimeAxis;
import qtide.ratefunctions.Chain;

class StationDeclarationTest {
  private static final String MODEL =
      """
      [parameters]
      n = 3
      mu = 2
      [states]
      x = 0
      y = 0
      [[transitions]]
      jump = { x = 1, y = 1 }
      rate = "4"
      [[transitions]]
      jump = { x = -1 }
      rate = "mu * (x - max(x - n, 0))"
      [[stations]]
      name = "desk"
      state = "x"
      servers = "n"
      service_rate = "mu"
      """;

  private static void assertRefused(String expected, Executable step) {
    String message = String.valueOf(assertThrows(InputException.class, step).getMessage());
    assertTrue(message.matches("(?s)m.toml line " + expected + ".*"), message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          state = "x"         | state = "z"                  | 15.*unknown state "z"
          servers = "n"       | servers = "m"                | 16.*unknown name "m"
          servers = "n"       | agents = "n"                 | 16.*unknown key "agents"
          servers = "n"       | servers = "y"                | 13.*may not depend on a state
          servers = "n"       | servers = "n + sin(t)"       | 13.*not with t
          servers = "n"       | servers = -1                 | 13.*from zero up
          servers = "n"       | servers = 4                  | 13.*does not match.*x = 4.* 6, but.* 8
          service_rate = "mu" | service_rate = 0             | 13.*above zero
          service_rate = "mu" | patience_rate = 1            | 13.*"service_rate" is missing
          name = "desk"       | patience_rate = 0.001        | 13.*does not match
          name = "desk"       | answer_within = -1           | 13.*zero or more
          name = "desk"       | name = "a desk"              | 14.*not a name
          { x = -1 }          | { x = -2 }                   | 13.*one by one.*line 12
          "mu * (x            | "(y < 400) * mu * (x         | 13.*does not match.*y =
          "mu * (x            | "(y != 7) * mu * (x          | 13.*does not match.*y = 7
          "mu * (x            | "(x != 17) * mu * (x         | 13.*does not match.*x = 17
          "mu * (x            | "if(t < 100, mu, 1) * (x     | 13.*does not match
          """)
  void aWrongDeclarationIsAnErrorWithItsLine(String right, String wrong, String expected) {
    assertRefused(
        expected, () -> ModelFile.parse(MODEL.replace(right, wrong), "m.toml").chain(Map.of()));
  }

  @Test
  void anEventOnItsStateAndASecondStationThereAreRefused() {
    assertRefused(
        "13.*an event moves.*line 19",
        () ->
            ModelFile.parse(MODEL + "[[events]]\nat = 1\nset = { x = 0 }", "m.toml")
                .chain(Map.of()));
    String again = MODEL + MODEL.substring(MODEL.indexOf("[[stations]]")).replace("desk", "other");
    assertRefused("18.*earlier station", () -> ModelFile.parse(again, "m.toml").chain(Map.of()));
  }

  @Test
  void ratesAreComparedInEveryRowOfAProfileAndAtEveryStaffing() {
    ModelFile file = ModelFile.parse(MODEL.replace("x - n", "x - 3"), "m.toml");
    Profile day = Profile.of(TimeAxis.MODEL, Grid.uniform(0, 3, 1)).with("n", 3, 3, 4);
    assertRefused("13.*at time 2", () -> file.chain(Map.of(), day, false));
    assertRefused(
        "13.*does not match",
        () -> file.staffed(Map.of(), day, false).apply(List.of(Piecewise.constant(2))));
  }

  @Test
  void ratesNeedAgreeOnlyWhereTheChainCanGo() {
    String closed = MODEL.replace("\"4\"", "\"3 - x\"").replace("(x - max(x - n, 0))", "x");
    Chain chain = ModelFile.parse(closed, "m.toml").chain(Map.of());
    assertEquals(1, chain.blueprint().declaredStations().size());
    assertRefused("13.*does not match", () -> chain.startingFrom(Map.of("x", 9.0)));
  }

  @Test
  void onlyAParameterCanBeStaffed() {
    ModelFile file =
        ModelFile.parse(MODEL.replace("servers = \"n\"", "servers = \"n + 0\""), "m.toml");
    assertRefused("16.*one parameter", () -> file.serverParameters(Map.of()));
  }
}
