package qtide.profiles;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static qtide.profiles.Reading.profile;

import org.junit.jupiter.api.Test;

class SelectionTest {
  private static final int HOUR = 3600;

  private final Profile days =
      profile("start,calls / 2025-03-18 08:00-10:00,1 / 2025-03-20 08:00-10:00,1");

  @Test
  void aBareDateIncludesItsWholeDay() {
    assertEquals(24 * HOUR, Selection.from(days, "2025-03-19"));
    assertEquals(48 * HOUR, Selection.to(days, "2025-03-19"));
    assertEquals(56.5 * HOUR, Selection.to(days, "2025-03-20 08:30"));
  }

  @Test
  void aTimeOfDayFollowsTheProfilePastMidnight() {
    Profile night = profile("start,calls / 22:00,1 / 00:00,1");
    assertEquals(23 * HOUR, Selection.from(night, "23:00"));
    assertEquals(25 * HOUR, Selection.from(night, "1:00"));
    assertEquals(24 * HOUR, Selection.to(night, "00:00"));
  }

  @Test
  void refusesATimeThatTheAxisCannotPlace() {
    Profile model = profile("start,calls / 0,1 / 1,1");
    assertEquals(0.5, Selection.from(model, "0.5"));
    assertThrows(InputException.class, () -> Selection.from(model, "08:00"));
    assertThrows(InputException.class, () -> Selection.from(days, "08:00"));
    assertThrows(InputException.class, () -> Selection.from(days, "2025-13-01"));
  }
}
