package qtide.ratefunctions.model;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import qtide.profiles.Grid;
import qtide.profiles.InputException;
import qtide.profiles.Profile;
import qtide.profiles.TimeAxis;
import qtide.ratefunctions.Chain;
import qtide.ratefunctions.internal.Coefficients;
import qtide.ratefunctions.internal.Expansion;
import qtide.ratefunctions.internal.Formula;

class ModelFileTest {
  static final String MODEL =
      """
      [states]
      system = 2

      [parameters]
      mu = 1.5

      [[transitions]]
      name = "serve"
      jump = { system = -1 }
      rate = "mu * min(system, 4)"
      """;

  static String error(String text) {
    return String.valueOf(
        assertThrows(InputException.class, () -> ModelFile.parse(text, "m.toml").chain(Map.of()))
            .getMessage());
  }

  private static double rate(Chain chain, double time) {
    var coefficients = new Coefficients();
    Formula rate = chain.blueprint().compileRates(coefficients)[0];
    coefficients.enterPiece(time);
    return rate.value(new double[] {2});
  }

  @Test
  void anUnknownNameIsPointedAt() {
    assertEquals(
        """
        m.toml line 10, transition "serve": unknown name "sytem"; the nearest known one is "system"
          mu * min(sytem, 4)
                   ^\
        """,
        error(MODEL.replace("min(system", "min(sytem")));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "{ system = -1 }|{ sistem = -1 }|line 9: transition \"serve\" jumps on the unknown state"
            + " \"sistem\"",
        "= -1|= -0.5|line 9: transition \"serve\" moves system by -0.5",
        "= -1|= 0|line 10: transition \"serve\" moves no state",
        ", 4)|, 4|line 10, transition \"serve\": this bracket is never closed",
        "min(|exec(|unknown function \"exec\"",
        "rate =|rates =|line 10: unknown key \"rates\"",
        "system = 2|system = -2|line 2: state \"system\" must start at zero or more",
        "mu = 1.5|mu = nan|line 5: \"mu\" must be a finite number",
        "mu = 1.5|t = 1.5|line 5: \"t\" already has a meaning",
        "mu = 1.5|mu = = 1.5|line 5, column 6: this is not valid TOML"
      })
  void faultsNameTheirLine(String before, String after, String expected) {
    String message = error(MODEL.replace(before, after));
    assertTrue(message.startsWith("m.toml line") && message.contains(expected), message);
  }

  @Test
  void limitsAreEnforced() {
    assertTrue(
        error(MODEL.replace("mu *", "(".repeat(100) + "mu" + ")".repeat(100) + " *"))
            .contains("nests deeper"));
    assertTrue(
        error(MODEL.replace("mu *", "mu+".repeat(2000) + "1 *")).contains("longer than 4000"));
    String states =
        IntStream.range(0, 301).mapToObj(i -> "s" + i + " = 0\n").collect(Collectors.joining());
    assertTrue(error(MODEL.replace("system = 2\n", states)).contains("up to 300 states"));
    assertTrue(error("a = " + "[".repeat(50_000)).contains("not valid TOML"));
    assertTrue(error("#".repeat(2 << 20)).contains("up to 1 MB"));
  }

  @Test
  void theLongestExpressionIsWithinTheStack() {
    String longest = "system" + "-mu+t".repeat(790);
    Chain chain =
        ModelFile.parse(MODEL.replace("mu * min(system, 4)", longest), "m").chain(Map.of());
    assertEquals(2 + 790 * 0.5, rate(chain.frozenAt(2), 0), 1e-9);
    assertEquals(1, Expansion.of(chain.blueprint().transitions().get(0).rate()).linear().size());
  }

  @Test
  void aSettingBeatsAColumnWhichBeatsTheFile() {
    ModelFile file = ModelFile.parse(MODEL, "m");
    Profile profile = Profile.of(TimeAxis.MODEL, Grid.uniform(0, 2, 1)).with("mu", 4, 5);
    assertEquals(3, rate(file.chain(Map.of()), 0));
    assertEquals(10, rate(file.chain(Map.of(), profile, false), 1));
    assertEquals(14, rate(file.chain(Map.of("mu", 7.0), profile, false), 1));
    assertThrows(InputException.class, () -> file.chain(Map.of("nu", 7.0)));
  }

  @Test
  void clockTimeNeedsAUnitAndConvertsToIt() {
    String text = MODEL.replace("mu * min(system, 4)", "arrival_rate + system / aht + t");
    Profile profile =
        Profile.of(TimeAxis.TIME_OF_DAY, Grid.span(600, 1200)).with("calls", 50).with("aht", 30);
    assertThrows(
        InputException.class, () -> ModelFile.parse(text, "m").chain(Map.of(), profile, false));
    Chain chain =
        ModelFile.parse("time_unit = \"minute\"\n" + text, "m").chain(Map.of(), profile, false);
    assertEquals((5 + 4 + 10) / 60.0, rate(chain, 600), 1e-12);
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
  void aFileSavedOnWindowsReadsTheSame(String charset, @TempDir Path folder) throws IOException {
    Path file =
        Files.write(
            folder.resolve("m.toml"), ("\uFEFF" + MODEL.replace("\n", "\r\n")).getBytes(charset));
    assertEquals(3, rate(ModelFile.read(file).chain(Map.of()), 0));
  }
}
