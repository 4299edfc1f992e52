package qtide.planning.calibration;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.time.LocalDate;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import qtide.planning.centre.CentreSettings;
import qtide.profiles.LoggedCall;
import qtide.profiles.Profile;
import qtide.profiles.TimeAxis;

class LoggedIntervalsTest {
  @Test
  void agentsAreOnDutyBetweenCallsUnlessThoseAreFarApart() {
    var log = new LoggedIntervals(TimeAxis.dated(LocalDate.EPOCH), 900, CentreSettings.NONE);
    log.accept(new LoggedCall("", 1170, 30, 150, true), "Ann");
    log.accept(new LoggedCall("", 280, 20, 100, true), "Ann");
    log.accept(new LoggedCall("", 450, 0, 200, true), "Bo");
    log.accept(new LoggedCall("", 500, 9, Double.NaN, false), "");
    log.accept(new LoggedCall("", 3600, 0, 90, true), "Ann");
    Profile rows = log.profile();
    assertEquals(3, rows.grid().size());
    Map.of(
            Profile.AGENTS,
            new double[] {800 / 900.0, 0.5, 0.1},
            Profile.CALLS,
            new double[] {3, 1, 1},
            Profile.ANSWERED_IN_TIME,
            new double[] {2, 0, 1},
            Profile.SHORT_ABANDONED,
            new double[] {1, 0, 0},
            Profile.AHT,
            new double[] {150, 150, 90},
            Profile.ASA,
            new double[] {10, 30, 0})
        .forEach(
            (name, expected) ->
                assertArrayEquals(
                    expected,
                    IntStream.range(0, 3).mapToDouble(i -> rows.get(name, i)).toArray(),
                    1e-12,
                    name));
  }
}
