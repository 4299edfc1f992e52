package qtide.cli.internal.commands;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import qtide.cli.Qtide;

/**
 * The example is from the benchmarks' own simulator, with a patience of 300 s and an availability
 * of 0.85.
 */
class CalibrateCommandTest {
  private static final Path EXAMPLE = Path.of("../profiles/examples/history/observed.csv");

  @TempDir Path folder;

  private static String days(int count) throws IOException {
    return String.join("\n", Files.readAllLines(EXAMPLE).subList(0, 1 + 40 * count));
  }

  private static Qtide calibrate(String history, String flags) {
    return Qtide.pipe(history, "calibrate - --threads 1" + flags);
  }

  @Test
  void itRecoversTheTruthAndWritesACentreThatForecastTakes() throws IOException {
    Path centre = folder.resolve("centre.toml");
    Path detail = folder.resolve("detail.csv");
    Qtide fit = calibrate(days(12), " --last 2 --write-centre " + centre + " --detail " + detail);
    double[] truth = {300, 0.85};
    double[] widest = {150, 0.06};
    for (int j = 0; j < 2; j++) {
      double low = fit.numbers("low")[j];
      double high = fit.numbers("high")[j];
      assertTrue(low < truth[j] && truth[j] < high && high - low < widest[j], fit.out());
    }
    assertFalse(fit.err().contains("warning"), fit.err());
    assertEquals(
        "start,end,observed,predicted,erlang_c,erlang_a", Files.readAllLines(detail).get(0));
    assertEquals(80, Qtide.parse(Files.readString(detail)).size());
    String used =
        Qtide.pipe(days(1), "forecast - --method adjusted --centre " + centre).succeeded().err();
    assertTrue(
        used.contains(
            String.format(
                Locale.ROOT,
                "availability %.2f",
                Math.floor(100 * fit.numbers("estimate")[1]) / 100)),
        used);
  }

  @Test
  void heldBackDaysDoNotTouchTheFit() throws IOException {
    assertEquals(calibrate(days(3), "").succeeded().out(), calibrate(days(4), " --last 1").out());
  }

  /** Ten calls of a minute on one agent in an hour: Erlang C has 1 - (1/6) exp(-(5/6) (20/60)). */
  @Test
  void erlangCIsTheFormulaAndNoHangUpsHoldNoPatience() throws IOException {
    Path detail = folder.resolve("detail.csv");
    Qtide fit =
        calibrate(
"""
start,end,calls,agents,aht,abandoned
2026-03-02 09:00,2026-03-02 10:00,10,1,60,0
2026-03-03 09:00,2026-03-03 10:00,10,1,60,0
""",
                " --fit patience --detail " + detail)
            .succeeded();
    assertEquals(List.of(""), fit.texts("estimate"));
    assertTrue(fit.err().contains("do not hold patience"), fit.err());
    assertEquals(
        1 - Math.exp(-5 / 18.0) / 6,
        Double.parseDouble(Qtide.parse(Files.readString(detail)).get(0).get("erlang_c")),
        1e-8);
  }

  /**
   * Redials load the agents as a lower availability does, and a replay's noise must not hide that.
   */
  @Test
  void redialsAreNotToldFromAvailability() throws IOException {
    Qtide fit =
        calibrate(days(4), " --fit availability,redial_probability --redial-time 5m --patience 5m")
            .succeeded();
    assertEquals("", fit.texts("estimate").get(1), fit.out());
  }

  @Test
  void theHoursThatTheModelMissesAreNamed() throws IOException {
    String lunch = days(12).replaceAll("(?m)^(\\S+ 12:\\d\\d,\\d+),[^,]+", "$1,30");
    String said = calibrate(lunch, "").succeeded().err();
    assertTrue(said.contains("too high in the hours from 12:00\n"), said);
  }

  @Test
  void aDayWhoseAgentsWereLostIsLeftOut() throws IOException {
    String lost = days(8).replaceAll("(?m)^(2026-03-04 \\S{5},\\d+),[^,]+", "$1,0");
    Qtide fit = calibrate(lost, "").succeeded();
    assertTrue(fit.err().contains("40 intervals (the first at 2026-03-04"), fit.err());
    assertEquals(0.85, fit.numbers("estimate")[1], 0.02);
  }

  @Test
  void whatIsMissingIsNamed() throws IOException {
    Map<String, Qtide> refusals =
        Map.of(
            "one of service_level, answered_in_time, abandoned",
            calibrate(days(2).replace("Service Level %,Abandoned,ASA", "x,y,z"), ""),
            "check the agents",
            calibrate(days(2).replace("Agents Staffed", "x"), " --agents 1"),
            "one day only",
            calibrate(days(1), ""),
            "leaves fewer than 2",
            calibrate(days(3), " --last 2"),
            "\"Agents Scheduled\" is a forecast or a plan",
            calibrate(days(2).replace("Staffed", "Scheduled"), ""),
            "is not the 30s",
            calibrate(days(2).replace("Level %", "Level 30s"), " --answer-within 20s"),
            "needs --redial-time",
            calibrate(days(2), " --fit redial_probability"),
            "names no agents",
            calibrate("arrival,wait,handle,outcome\n2026-03-02 08:00:05,12,200,answered\n", ""),
            "--last is for a centre",
            calibrate("", " --model any.toml --last 1"));
    refusals.forEach(
        (words, run) ->
            assertTrue(run.exit() == 2 && run.err().contains(words), words + " in " + run.err()));
  }
}
