package qtide.profiles;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static qtide.profiles.Reading.DEFAULTS;
import static qtide.profiles.Reading.assertSays;
import static qtide.profiles.Reading.profile;
import static qtide.profiles.Reading.read;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StaffingTest {
  private static final int HOUR = 3600;

  private static Piecewise agents(String staffing, String demand) {
    return Staffing.agents(read(staffing, DEFAULTS.forStaffing()), profile(demand));
  }

  private static String refusal(String staffing, String demand) {
    return assertThrows(InputException.class, () -> agents(staffing, demand)).getMessage();
  }

  @Test
  void keepsItsOwnGridAndOrigin() {
    Piecewise agents =
        agents(
            "start,agents / 2025-03-17 20:00,2 / 2025-03-18 08:20,5 / 2025-03-18 09:10,1",
            "start,calls / 2025-03-18 08:00,1 / 2025-03-18 08:30,1");
    assertEquals(2, agents.at(8 * HOUR));
    assertEquals(8 * HOUR + 1200, agents.nextBreak(8 * HOUR));
    assertEquals(5, agents.at(9 * HOUR));
    assertEquals(1, agents.at(9.5 * HOUR));
  }

  @Test
  void repeatsEveryDayWithoutDates() {
    Piecewise agents =
        agents(
            "start,agents / 08:00,2 / 09:00,5",
            "start,calls / 2025-03-18 08:00-10:00,1 / 2025-03-20 08:00-10:00,1");
    assertEquals(5, agents.at(20 * HOUR));
    assertEquals(2, agents.at(56 * HOUR));
    assertEquals(5, agents.at(57 * HOUR));
  }

  @Test
  void matchesInstantsAcrossOffsets() {
    Piecewise agents =
        agents(
            "start,agents / 2025-03-18T07:00Z,2 / 2025-03-18T08:00Z,5",
            "start,calls / 2025-03-18T08:00+01:00,1 / 2025-03-18T09:00+01:00,1");
    assertEquals(2, agents.at(8 * HOUR));
    assertEquals(5, agents.at(9 * HOUR));
  }

  @Test
  void matchesQueuesByName() {
    String staffing = "queue,start,end,agents / A,0,1,2 / B,0,1,5";
    assertEquals(5, agents(staffing, "queue,start,end,calls / B,0,1,1").at(0));
    assertSays(refusal(staffing, "queue,start,end,calls / C,0,1,1"), "no rows for queue \"C\"");
    assertSays(refusal(staffing, "start,end,calls / 0,1,1"), "2 queues");
  }

  @Test
  void refusesOpenTimeWithoutAgents() {
    String demand = "start,calls / 08:00-10:00,1";
    assertSays(refusal("start,agents / 08:00-09:00,2", demand), "f.csv", "no agents for 09:00");
    assertSays(refusal("start,agents / 8,2 / 9,2", demand), "plain numbers");
  }

  @Test
  void aDatedStaffingServesAProfileWithoutDatesOnlyIfItHasOneDay() {
    String demand = "start,calls / 08:00,1 / 09:00,1";
    String oneDay = "start,agents / 2025-03-18 08:00-09:00,2 / 2025-03-18 09:00-10:00,5";
    assertEquals(2, agents(oneDay, demand).at(8 * HOUR));
    assertEquals(5, agents(oneDay, demand).at(9 * HOUR));
    assertSays(refusal(oneDay + " / 2025-03-19 09:00-10:00,7", demand), "several days");
  }

  @ParameterizedTest
  @CsvSource({
    "BST, +01:00",
    "CEST, +02:00",
    "EEST, +03:00",
    "BRT, -03:00",
    "EDT, -04:00",
    "EST, -05:00",
    "CST, -06:00",
    "MST, -07:00",
    "PST, -08:00"
  })
  void aZoneByNameIsItsOffset(String name, String offset) {
    Piecewise agents =
        agents(
            "start,agents / 2025-03-18 08:00 %1$s,2 / 2025-03-18 09:00 %1$s,5".formatted(name),
            "start,calls / 2025-03-18T08:00%1$s,1 / 2025-03-18T09:00%1$s,1".formatted(offset));
    assertEquals(2, agents.at(8 * HOUR));
    assertEquals(5, agents.at(9 * HOUR));
  }
}
