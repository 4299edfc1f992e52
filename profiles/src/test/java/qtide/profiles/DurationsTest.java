package qtide.profiles;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static qtide.profiles.Reading.assertSays;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DurationsTest {
  @ParameterizedTest
  @CsvSource({
    "230s,230",
    "4m,240",
    "1.5h,5400",
    "3:50,230",
    "1:03:50,3830",
    "3m 50s,230",
    "PT15M,900",
    "2e2s,200"
  })
  void readsADurationWithAUnit(String text, double seconds) {
    assertEquals(seconds, Durations.seconds(text));
  }

  @ParameterizedTest
  @CsvSource({
    "230,needs a unit",
    "-4m,negative",
    "3:75,not a duration",
    "5s 2m,not a duration",
    "'',not a duration"
  })
  void saysWhatIsWrong(String text, String cause) {
    assertSays(
        assertThrows(InputException.class, () -> Durations.seconds(text)).getMessage(), cause);
  }

  @Test
  void modelTimeTakesOnlyBareNumbers() {
    assertEquals(2.5, TimeAxis.MODEL.parseDuration("2.5"));
    assertThrows(InputException.class, () -> TimeAxis.MODEL.parseDuration("4m"));
  }
}
