package qtide.profiles;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ObservedColumnsTest {
  private static Profile read(String headers, String first, String second) {
    String text = "Time," + headers + "\n08:00," + first + "\n08:30," + second + "\n";
    return ProfileReader.read(
            new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_8)),
            "a.csv",
            ReadOptions.defaults().forCalibration())
        .profiles()
        .get(0);
  }

  @ParameterizedTest
  @CsvSource({
    "Service Level, 85.5, service_level, 0.855,",
    "Service Level %, 0.85, service_level, 0.85,",
    "SL 80/30, 85%, service_level, 0.85, 30",
    "% Within Service Level, 85, service_level, 0.85,",
    "Service level 60 seconds, 85, service_level, 0.85, 60",
    "% Answered in 20s, 85, service_level, 0.85, 20",
    "Nivel de servicio, 85%, service_level, 0.85,",
    "Contacts answered in 30 seconds, 7, answered_in_time, 7, 30",
    "Answered Within Threshold, 7, answered_in_time, 7,",
    "Acceptable Calls, 7, answered_in_time, 7,",
    "Aban Calls, 3, abandoned, 3,",
    "Abandoned, 4%, abandon_rate, 0.04,",
    "Answered in 20s, 85%, service_level, 0.85, 20",
    "Abandonment_Rate_%, 4.5, abandon_rate, 0.045,",
    "Short Abandons, 2, short_abandoned, 2,",
    "Avg Speed Ans, 1:05, asa, 65,",
    "ASA (min), 0.5, asa, 30,",
    "Average queue answer time, 12, asa, 12,"
  })
  void vendorsHeadersAreReadAndBlanksStayUnknown(
      String header, String cell, String name, double value, Double threshold) {
    Profile rows = read("Calls," + header, "10," + cell, "12,");
    assertEquals(value, rows.get(name, 0), 1e-12);
    assertEquals(Double.NaN, rows.get(name, 1));
    assertEquals(threshold == null ? Double.NaN : threshold, rows.get(Profile.ANSWER_WITHIN, 0));
  }

  @Test
  void forecastsPlansAndTargetsAreLeftUnread() {
    Profile rows =
        read(
            "Forecast Calls,Actual Calls,Scheduled Agents,Agents Logged In,Forecast AHT,Forecast"
                + " SL,SL Target,Estimated ASA",
            "1,2,3,4,200,80,80,9",
            "1,2,3,4,200,80,80,9");
    assertEquals(Set.of(Profile.CALLS, Profile.AGENTS), rows.columnNames());
    assertEquals(
        List.of(2.0, 4.0), List.of(rows.get(Profile.CALLS, 0), rows.get(Profile.AGENTS, 0)));
    assertThrows(InputException.class, () -> read("Forecast,SL", "1,80", "2,80"));
  }

  @Test
  void twoThresholdsAreAQuestion() {
    assertThrows(InputException.class, () -> read("Calls,SL 20s,SL 30s", "9,70,80", "9,70,80"));
    assertThrows(
        InputException.class, () -> read("Calls,SL 20s,Answered in 30s", "9,70,8", "9,70,8"));
  }
}
