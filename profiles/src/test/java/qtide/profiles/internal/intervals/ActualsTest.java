package qtide.profiles.internal.intervals;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static qtide.profiles.Reading.DEFAULTS;
import static qtide.profiles.Reading.assertRefused;
import static qtide.profiles.Reading.assertSays;
import static qtide.profiles.Reading.read;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import qtide.profiles.Profile;
import qtide.profiles.ProfileFile;
import qtide.profiles.ReadOptions;

/** In each file, 100 calls of 200 s were expected, and 150 of 300 s came. */
class ActualsTest {
  private static final ReadOptions HISTORY = DEFAULTS.forHistory();

  private static String file(String headers) {
    return "Time," + headers + "\n09:00,100,150,200,300\n09:30,100,150,200,300\n";
  }

  private static void assertTakes(
      double calls, double aht, String text, ReadOptions options, String... notes) {
    ProfileFile file = read(text, options);
    Profile profile = file.profiles().get(0);
    assertEquals(
        List.of(calls, aht),
        List.of(profile.column("calls").at(9 * 3600), profile.column("aht").at(9 * 3600)));
    assertSays(String.join("\n", file.notes()), notes);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Forecast,Inflow,Forecast AHT,AHT",
            "Forecast,Actual,Forecast Handle Time,Actual Handle Time",
        "predicted_call_volume,actual_call_volume,Expected AHT,Actual AHT",
            "Planned Calls,Offered,Target AHT,AHT",
        "Prognose,Ist,Soll AHT,AHT", "Budget,Observed Calls,Plan AHT,Observed AHT"
      })
  void historyIsWhatHappened(String headers) {
    assertTakes(150, 300, file(headers), HISTORY);
    assertTakes(150, 300, file(headers), DEFAULTS.forCalibration());
  }

  @Test
  void anUnknownHeaderIsAskedAbout() {
    String text = file("Forecast,Came,Forecast AHT,AHT");
    assertRefused(text, HISTORY, "`column` calls=\"Came\" or `column` calls=\"Forecast\"");
    assertRefused(text, DEFAULTS.forCalibration(), "`column` calls=\"Came\"");
    assertTakes(150, 300, text, HISTORY.withColumn("calls", "Came"));
    assertTakes(100, 300, text, HISTORY.withColumn("calls", "2"));
  }

  @Test
  void aHistoryOfNothingButForecastsIsTakenWithAWarning() {
    assertTakes(
        100,
        200,
        "Time,Forecast,AHT\n09:00,100,200\n09:30,100,200\n",
        HISTORY,
        "warning: \"Forecast\" is a forecast");
  }

  @Test
  void aForecastMayRunOnPastWhatHappened() {
    String text = file("Forecast,Actual,Forecast AHT,AHT") + "10:00,100,,200,\n";
    assertEquals(2, read(text, HISTORY).profiles().get(0).grid().size());
    assertTakes(150, 300, text, HISTORY, "blank on line 4");
  }

  @Test
  void aProfileKeepsItsChoiceAndNamesTheOther() {
    assertTakes(
        100,
        200,
        file("Forecast,Inflow,Forecast Handle Time,Actual Handle Time"),
        DEFAULTS,
        "`column` calls=\"Inflow\"",
        "`column` aht=\"Actual Handle Time\"");
    assertTakes(
        150,
        300,
        file("Planned Calls,Offered,Target AHT,AHT"),
        DEFAULTS,
        "`column` calls=\"Planned Calls\"",
        "`column` aht=\"Target AHT\"");
  }
}
