package qtide.ratefunctions.model;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import qtide.profiles.Grid;
import qtide.profiles.InputException;
import qtide.profiles.Profile;
import qtide.profiles.TimeAxis;
import qtide.ratefunctions.Chain;
import qtide.ratefunctions.internal.Blueprint;
import qtide.ratefunctions.internal.Event;

/** The parts of a model file that are written out: families, derived parameters and events. */
class FamiliesTest {
  private static final String MODEL =
      """
      [parameters]
      N = 90
      K = 3
      start = "0.7 * N"
      mu = [1, 2, "N / 30"]

      [states]
      "x[i in 1..K]" = "if(i == 1, start, 0)"

      [[transitions]]
      name = "move"
      for = "i in 1..K, j in 1..K"
      jump = { "x[i]" = -1, "x[j]" = 1 }
      rate = "mu[i] * x[i] * (j >= i)"

      [[events]]
      name = "rotate"
      for = "day in 1..2, i in 1..K"
      at = "10 * day"
      set = { "x[i]" = "x[mod(i, K) + 1]" }

      [outputs]
      total = "sum(x[i] for i in 1..K)"
      "share[i in 1..K]" = "x[i] / total"
      """;

  private static Blueprint read(String text, Map<String, Double> settings) {
    return ModelFile.parse(text, "m.toml").chain(settings).blueprint();
  }

  @Test
  void aSettingRescalesTheWholeModel() {
    Blueprint chain = read(MODEL, Map.of());
    assertEquals(List.of("x_1", "x_2", "x_3"), chain.states());
    assertEquals(List.of(63.0, 0.0, 0.0), chain.initial());
    assertEquals(
        List.of("x0", "x0", "(2.0 * x1)"),
        chain.transitions().stream().map(move -> move.rate().toString()).toList());
    Blueprint other = read(MODEL, Map.of("N", 1000.0, "K", 2.0, "mu_1", 5.0));
    assertEquals(List.of(700.0, 0.0), other.initial());
    assertEquals("(5.0 * x0)", other.transitions().get(0).rate().toString());
    assertEquals("(4.0 * x1)", read(MODEL, Map.of("mu", 4.0)).transitions().get(2).rate() + "");
  }

  @Test
  void theMembersOfAnEventAtOneTimeAllSeeTheOldState() {
    List<Event.Reset> resets = read(MODEL, Map.of()).events().resets();
    assertEquals(List.of(10.0, 20.0), resets.stream().map(Event.Reset::time).toList());
    assertEquals("{0=x1, 1=x2, 2=x0}", resets.get(1).values().toString());
  }

  @Test
  void inClockTimeAnEventCountsTheModelsUnitFromMidnight() {
    Profile day = Profile.of(TimeAxis.TIME_OF_DAY, Grid.span(30_000, 80_000));
    Chain chain =
        ModelFile.parse("time_unit = \"hour\"\n" + MODEL, "m").chain(Map.of(), day, false);
    assertEquals(36_000, chain.blueprint().events().resets().get(0).time());
  }

  @Test
  void aSizeOrAFamilyMayComeFromOutsideTheFile() {
    ModelFile file =
        ModelFile.parse(MODEL.replace("K = 3\n", "").replace("mu[i]", "speed[i]"), "m");
    assertTrue(file.inputs(Map.of("K", 2.0)).containsAll(Set.of("K", "speed_1", "speed_2")));
    Chain chain = file.chain(Map.of("K", 2.0, "speed_1", 7.0, "speed_2", 1.0));
    assertEquals("(7.0 * x0)", chain.blueprint().transitions().get(0).rate().toString());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "* x[i] *|* x[i+1] *|line 14, transition \"move\" with i = 3, j = 1: x[4] is out of range:"
            + " x runs from x[1] to x[3]",
        "\"x[j]\" = 1|\"x[j+1]\" = 1|line 13: transition \"move\" with i = 1, j = 3 jumps on x[4]",
        "* x[i] *|* x *|\"x\" needs an index",
        "* x[i] *|* x[i/2] *|with i = 1, j = 1: an index must be a whole number up to 1e9, not 0.5",
        "* x[i] *|* x[x[1]] *|an index must be a constant, but this depends on a state",
        "* x[i] *|* total *|the output \"total\" can be used only by later outputs",
        "j >= i|j = i|write a comparison as ==",
        "j in 1..K\"|N in 1..K\"|line 12, transition \"move\" with i = 1: \"N\" already has",
        "0.7 * N|0.7 * mu[1]|line 4, parameter \"start\": a parameter can use only earlier",
        "\"if(i == 1, start, 0)\"|[1, 2]|line 8: the list for x has 2 items, not 3",
        "start, 0)|t, 0)|with i = 1: an initial value must be a constant, but this changes",
        "x[mod(i, K) + 1]|i - 2|line 20: event \"rotate\" with day = 1, i = 1 sets x_1 to"
            + " something",
        "10 * day|10|sets x_1 twice at one time",
        "K = 3|K = 1e9|line 8, state \"x[i in 1..K]\": written out, the model has over 2000000",
        "K = 3|K = 301|line 8 with i = 301: a model may have up to 300 states",
        "K = 3|K = 0|line 8: the model has no states",
        "sum(x[i] for i in 1..K)|sum(1 for a in 1..2000, b in 1..2000)|the model has over 2000000",
        "[parameters]|format = 2|line 1: this version reads model files of format 1 only"
      })
  void faultsNameTheirLineAndIndex(String before, String after, String expected) {
    String message = ModelFileTest.error(MODEL.replace(before, after));
    assertTrue(message.startsWith("m.toml line") && message.contains(expected), message);
  }

  @Test
  void definitionsThatDoubleAreRefusedBeforeTheyAreWalked() {
    String doubling = "\"p[i in 0..60]\" = \"if(i == 0, t, p[i-1] * p[i-1])\"\nN = 90";
    assertTrue(
        ModelFileTest.error(MODEL.replace("N = 90", doubling)).contains("over 100000 terms"));
    String nested = "(".repeat(40) + "x[i]" + " == x[1])".repeat(40);
    assertTrue(
        ModelFileTest.error(MODEL.replace("(j >= i)", nested)).contains("over 100000 terms"));
  }

  @Test
  void theNewWordsAreStillNamesInAReleasedFile() {
    String released =
        """
        [states]
        in = 1
        not = 2
        [parameters]
        sum = 3
        if = 4
        or = 5
        [[transitions]]
        jump = { in = 1 }
        rate = "not - in + sum * if / or"
        [outputs]
        sum = "in"
        agents = "in"
        later = "sum + agents"
        """;
    Blueprint chain = read(released, Map.of("agents", 6.0));
    assertEquals("((x1 - x0) + 2.4)", chain.transitions().get(0).rate().toString());
    assertEquals("9.0", chain.outputs().get(2).expr().toString());
  }

  @Test
  void aColumnThatChangesIsNoParameter() {
    Profile profile = Profile.of(TimeAxis.MODEL, Grid.uniform(0, 2, 1)).with("mu_1", 4, 5);
    ModelFile file = ModelFile.parse(MODEL, "m");
    assertEquals(63, file.parameter("start", Map.of(), profile, false).value(), 1e-12);
    assertThrows(InputException.class, () -> file.parameter("mu_1", Map.of(), profile, false));
  }

  @Test
  void damagedFilesYieldOnlyOurOwnError() {
    var random = new Random(3);
    List<String> junk =
        List.of(
            ("[ ] { } ( ) \" ' = , . .. - + * / ^ # \\ \n \t 0 e9 x _ \u00e9 \u0000 < ! i K 99 for"
                    + " in if not sum( 0/0 1/0")
                .split(" "));
    int refused = 0;
    for (int i = 0; i < 3000; i++) {
      var text = new StringBuilder(i % 3 == 0 ? ModelFileTest.MODEL : MODEL);
      for (int edit = 0; edit <= i % 2; edit++) {
        int at = random.nextInt(text.length());
        text.replace(
            at,
            at + random.nextInt(3),
            random.nextInt(3) == 0 ? "" : junk.get(random.nextInt(junk.size())));
      }
      try {
        read(text.toString(), Map.of());
      } catch (InputException e) {
        assertTrue(String.valueOf(e.getMessage()).startsWith("m.toml"), e.getMessage());
        refused++;
      }
    }
    assertTrue(refused > 1500 && refused < 2950, refused + " were refused");
  }
}
