package qtide.planning.volumes;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static qtide.planning.volumes.MadeUpHistory.FIRST;
import static qtide.planning.volumes.MadeUpHistory.allHours;
import static qtide.planning.volumes.MadeUpHistory.dayOf;
import static qtide.planning.volumes.MadeUpHistory.office;

import java.time.DayOfWeek;
import java.time.ZoneId;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import qtide.profiles.Grid;
import qtide.profiles.InputException;
import qtide.profiles.Profile;
import qtide.profiles.TimeAxis;

/** Histories as they come: the forecast stays right, and says what it left out. */
class UntidyHistoriesTest {
  private static VolumeForecast forecast(MadeUpHistory history, int days) {
    return Volumes.defaults().forecast(history.profile(), days);
  }

  private static void assertNotes(VolumeForecast forecast, String... lines) {
    assertTrue(forecast.notes().containsAll(List.of(lines)), forecast.notes()::toString);
  }

  @Test
  void outagesClosuresAndOutliersAreLeftOut() {
    var history =
        new MadeUpHistory(1, 56)
            .recording(
                t ->
                    dayOf(t) == 53 && t.getHour() >= 10 && t.getHour() < 13
                        ? 0.02
                        : dayOf(t) == 52 ? 0 : dayOf(t) == 50 ? 4 : 1)
            .without(t -> dayOf(t) == 49 && t.getHour() == 9);
    VolumeForecast week = forecast(history, 5);
    assertEquals(1, history.totalRatio(week), 0.02);
    assertNotes(
        week,
        "left out: 1 day with no calls, closed or missing (2025-02-27)",
        "left out: 1 day far busier or quieter than the days around (2025-02-25)",
        "left out: 6 intervals with almost no calls, as outages (2025-02-28)",
        "left out: 2 intervals missing (2025-02-24)");
  }

  @ParameterizedTest
  @CsvSource({"100", "3"})
  void missingRowsAreNotTakenForEmptyOnes(double size) {
    var random = new Random(2);
    var history =
        new MadeUpHistory(2, 168)
            .mean(t -> size * office(t))
            .without(t -> random.nextDouble() < 0.2 && dayOf(t) < 165);
    assertEquals(1, history.totalRatio(forecast(history, 5)), 0.07);
  }

  @Test
  void rowsThatAnExportOmitsForHavingNoCallsAreEmpty() {
    var history =
        new MadeUpHistory(3, 84).step(900).mean(t -> 0.5 * allHours(t)).withoutEmptyRows();
    VolumeForecast week = forecast(history, 7);
    assertEquals(1, history.totalRatio(week), 0.06);
    assertNotes(week, "open: Mon-Sun 00:00-24:00");
  }

  @Test
  void aMonthMayBeMissing() {
    var history = new MadeUpHistory(4, 84).without(t -> dayOf(t) > 45 && dayOf(t) < 80);
    VolumeForecast week = forecast(history, 5);
    assertEquals(1, history.totalRatio(week), 0.03);
    assertNotes(week, "open: Mon-Fri 08:00-18:00");
  }

  @Test
  void eachWeekdayKeepsItsHours() {
    var history =
        new MadeUpHistory(5, 56)
            .mean(
                t ->
                    t.getDayOfWeek() == DayOfWeek.SATURDAY
                        ? (t.getHour() >= 9 && t.getHour() < 13 ? 30 : 0)
                        : (t.getHour() == 12 ? 0 : 100 * office(t)));
    VolumeForecast week = forecast(history, 6);
    assertNotes(week, "open: Mon-Fri 08:00-12:00 and 13:00-18:00; Sat 09:00-13:00");
    assertEquals(5 * 18 + 8, week.grid().size());
    assertTrue(history.error(week) < 0.05);
  }

  @ParameterizedTest
  @CsvSource({"18, 16", "16, 18"})
  void newHoursHoldAfterAWeek(int oldClosing, int newClosing) {
    var history =
        new MadeUpHistory(6, 56)
            .mean(
                t -> t.getHour() < (dayOf(t) < 49 ? oldClosing : newClosing) ? 100 * office(t) : 0);
    VolumeForecast week = forecast(history, 5);
    assertNotes(week, "open: Mon-Fri 08:00-" + newClosing + ":00");
    assertEquals(1, history.totalRatio(week), 0.03);
  }

  @Test
  void aLastingJumpInVolumeIsFollowed() {
    var history = new MadeUpHistory(7, 84).mean(t -> office(t) * (dayOf(t) < 74 ? 50 : 150));
    assertEquals(1, history.totalRatio(forecast(history, 1)), 0.1);
  }

  @ParameterizedTest
  @CsvSource({"83, 46", "293, 50", "300, 48"})
  void aChangeOfClocksShortensOrLengthensTheDay(int dates, int rows) {
    var history =
        new MadeUpHistory(8, dates).zone(ZoneId.of("Europe/Berlin")).mean(t -> 50 * allHours(t));
    VolumeForecast sunday = forecast(history, 1);
    assertEquals(rows, sunday.grid().size());
    assertTrue(history.error(sunday) < 0.05, () -> "" + history.error(sunday));
  }

  @Test
  void yearsOfHistoryShowTheSeasons() {
    var history =
        new MadeUpHistory(9, 5 * 364)
            .step(7200)
            .mean(t -> 200 * office(t) * (1 + 0.3 * Math.sin(2 * Math.PI * dayOf(t) / 365.25)));
    VolumeForecast quarter = forecast(history, 65);
    assertEquals(1, history.totalRatio(quarter), 0.04);
    assertNotes(quarter, "left out: days more than three years old");
  }

  @Test
  void emptyRowsForTheRestOfTodayAreNoCounts() {
    var history =
        new MadeUpHistory(10, 29).recording(t -> dayOf(t) == 28 && t.getHour() > 11 ? 0 : 1);
    VolumeForecast rest = forecast(history, 1);
    assertEquals(FIRST.plusDays(28).atTime(12, 0), history.at(rest.grid().from()));
    assertEquals(1, history.totalRatio(rest), 0.1);
  }

  @Test
  void twoWeeksAreEnoughEvenWithAnUnlistedHoliday() {
    var history = new MadeUpHistory(11, 12).recording(t -> dayOf(t) == 8 ? 0.2 : 1);
    assertTrue(history.error(forecast(history, 5)) < 0.1);
  }

  @Test
  void oneWeekIsTooShort() {
    var error = assertThrows(InputException.class, () -> forecast(new MadeUpHistory(12, 7), 1));
    assertEquals(
        "the history is too short: it has calls on 5 days, from 2025-01-06 to 2025-01-10, and needs"
            + " two weeks to tell weekdays from chance",
        error.getMessage());
  }

  @Test
  void aHistoryNeedsDates() {
    Profile day = Profile.of(TimeAxis.TIME_OF_DAY, Grid.span(0, 900)).with(Profile.CALLS, 5);
    assertThrows(InputException.class, () -> Volumes.defaults().forecast(day, 1));
  }

  @Test
  void anyHistoryGivesFiniteNumbersOrAClearError() {
    int forecasts = 0;
    int trials = 100;
    for (int seed = 0; seed < trials; seed++) {
      var random = new Random(31L * seed);
      double size = Math.exp(12 * random.nextDouble() - 5);
      double night = random.nextBoolean() ? 0 : size * Math.exp(-8 * random.nextDouble());
      double lost = Math.pow(random.nextDouble(), 4);
      int dates = 12 + random.nextInt(30);
      int stop = random.nextInt(30);
      double today = Math.exp(2 * random.nextGaussian());
      var history =
          new MadeUpHistory(seed, dates)
              .step(List.of(1800, 3600, 14_400, 43_200).get(random.nextInt(4)))
              .mean(t -> night + size * office(t))
              .uncertain(random.nextDouble(), random.nextDouble())
              .recording(t -> dayOf(t) == dates - 1 ? today : 1)
              .without(
                  t ->
                      dayOf(t) > 0
                          && (random.nextDouble() < lost
                              || (dayOf(t) == dates - 1 && t.getHour() >= stop)));
      VolumeForecast days;
      try {
        days = forecast(history, 8);
      } catch (InputException e) {
        assertTrue(e.getMessage().startsWith("the history"), e.getMessage());
        continue;
      }
      forecasts++;
      for (int row = 0; row < days.grid().size(); row++) {
        assertTrue(
            days.calls(row) > 0 && days.calls(row) < 1e3 * size * (1 + today) + 10, "seed " + seed);
        assertTrue(days.volumeCv(row) > 0 && days.volumeCv(row) <= 1, "seed " + seed);
      }
      assertEquals(8, days.byDay().grid().size());
    }
    assertTrue(forecasts > trials / 2);
  }
}
