package qtide.profiles.internal.cells;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static qtide.profiles.Reading.DEFAULTS;
import static qtide.profiles.Reading.assertNoted;
import static qtide.profiles.Reading.assertRefused;
import static qtide.profiles.Reading.assertRows;
import static qtide.profiles.Reading.profile;
import static qtide.profiles.Reading.read;
import static qtide.profiles.Reading.rows;

import java.time.LocalDate;
import java.time.Year;
import java.time.ZoneId;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import qtide.profiles.DateOrder;
import qtide.profiles.Grid;
import qtide.profiles.ReadOptions;

class TimesTest {
  private static final ReadOptions BERLIN = DEFAULTS.withZone(ZoneId.of("Europe/Berlin"));

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      value = {
        "start # 2025-03-18T14:00:00 # 2025-03-18T14:30:00",
        "start # 2025-03-18T14:00:00.000Z # 2025-03-18T14:30:00.000Z",
        "start # 2025-03-18 14:00:00-05:00 # 2025-03-18 14:30:00-05:00",
        "start # 2025-03-18 14:00-05:00 # 2025-03-18 14:30-05:00",
        "start # 2025-03-18 14:00:00 +0530 # 2025-03-18 14:30:00 +0530",
        "start # 2025-03-18 14:00 UTC # 2025-03-18 14:30 UTC",
        "start # 2025-03-18 14:00-14:30 # 2025-03-18 14:30-15:00",
        "start # 2025-03-18T14:00Z/2025-03-18T14:30Z # 2025-03-18T14:30Z/2025-03-18T15:00Z",
        "start # 3/18/25 2:00 PM # 3/18/25 2:30\u202fp.m.",
        "start # 18.03.2025 14.00 # 18.03.2025 14.30",
        "start # Tue, 18 Mar 2025 14:00:00 # Tuesday, March 18th, 2025 at 2:30pm",
        "start # 18-MAR-25 14:00 # 18 de marzo de 2025 14:30",
        "start # mar. 18 mars 2025 14h # Di, 18. März 2025 14:30 Uhr",
        "start # 18MAR2025:14:00:00 # 20250318T143000",
        "start # 202503181400 # 202503181430",
        "start # 45734.58333 # 45734.6042",
        "timestamp # 1742306400 # 1742308200",
        "timestamp # 1742306400000 # 1742308200000",
        "Date;Time # 2025/3/18;14:00 # 2025/3/18;14:30",
        "Date;Time # 2025-03-18 00:00:00;1899-12-31 14:00:00 # 2025-03-18 00:00:00;1899-12-31"
            + " 14:30:00",
        "Date;Time # 45734;0.583333333 # 45734;0.604166667",
        "Datum;Zeit # 18.03.25;14.00 # 18.03.25;14.30",
        "row_date;starttime # 20250318;1400 # 20250318;1430",
        "Date;Hour;Minute # 2025-03-18;14;0 # 2025-03-18;14;30",
        "Year;Month;Day;Slot # 2025;3;18;2-2:30pm # 2025;Mar;18;2:30 PM – 3 PM",
        "Date;Interval # 2025-03-18;14:00 - 14:29 # 2025-03-18;14:30 - 14:59",
        "Date;Interval End # 2025-03-18;14:30 # 2025-03-18;15:00",
        "Start Date;Start Time;End Date;End Time # 3/18/2025;14:00;3/18/2025;14:30 #"
            + " 3/18/2025;14:30;3/18/2025;15:00",
        "Date;Time;Time Interval # 2025-03-18;14:00;00:30 # 2025-03-18;14:30;00:30",
        "Quand;Créno # 2025-03-18;14:00 # 2025-03-18;14:30"
      })
  void readsTheSameTwoHalfHours(String header, String first, String second) {
    assertRows(
        "2025-03-18 14:00 +30m calls=1 / 2025-03-18 14:30 +30m calls=2",
        header + ";calls\n" + first + ";1\n" + second + ";2");
  }

  @Test
  void tellsHoursFromModelTime() {
    assertRows("08:00 +1h calls=1 / 09:00 +1h calls=2", "Hour of day,calls / 8,1 / 9,2");
    assertRows("8 +1 calls=1 / 9 +1 calls=2", "start,calls / 8,1 / 9,2");
    assertRows("08:00 +30m calls=1 / 08:30 +30m calls=2", "start,calls / 0800,1 / 0830,2");
    assertEquals(8 * 3600, profile("Interval,calls / 800,1 / 830,2 / 900,3").grid().from());
    assertEquals(200, profile("time,calls / 0,1 / 50,2 / 100,3 / 150,4").grid().to());
    assertRefused("Date,Interval,calls / 2025-03-18,1,1 / 2025-03-18,2,1", "`column` hour=");
    Grid tenths = profile("start,calls / 0.1,1 / 0.2,1 / 0.3,1 / 0.4,1").grid();
    assertEquals(0, tenths.gaps());
    assertEquals(0.5, tenths.to());
  }

  @Test
  void asksForTheDateOrderOnlyWhenNothingDecides() {
    String text = "start,calls / 03/04/2025 08:00-09:00,1";
    assertRefused(
        text, "line 2", "2025-04-03 with `date-order` dmy", "2025-03-04 with `date-order` mdy");
    assertRows("2025-03-04 08:00 +1h calls=1", text, DEFAULTS.withDateOrder(DateOrder.MDY));
    assertRows("2025-04-03 08:00 +1h calls=1", "Day,start,calls / Thu,03/04/2025 08:00-09:00,1");
    assertRows("2025-04-04 08:00 +1h calls=1", "start,calls / 04/04/2025 08:00-09:00,1");
    assertNoted(text + " / 13/04/2025 08:00-09:00,1", "day first, as line 3 shows");
    assertRefused("start,calls / 13/04/2025 8:00,1 / 04/14/2025 8:00,1", "line 3", "day first");
    assertRefused("start,calls / 25/03/14 8:00-9:00,1 / 25/03/15 8:00-9:00,1", "`date-order` ymd");
    assertRefused("start,calls / 2025-02-30 8:00,1", "not a date in the calendar");
  }

  @Test
  void followsADayPastNoonAndMidnight() {
    String night = "23:00 +1h calls=1 / 00:00 +1h calls=2 / 01:00 +1h calls=3";
    assertRows(night, "start,calls / 23:00,1 / 00:00,2 / 01:00,3");
    assertRows(night, "start,calls / 01:00,3 / 00:00,2 / 23:00,1");
    assertRows(night, "start,calls / 11PM-12AM,1 / 12-1AM,2 / 1-2AM,3");
    assertRows(
        "2025-03-18 23:00 +1h calls=1 / 2025-03-19 00:00 +1h calls=2 / 2025-03-19 01:00 +1h"
            + " calls=3",
        "date,time,calls / 2025-03-18,23:00,1 / 2025-03-18,00:00,2 / 2025-03-18,01:00,3");
    String noon = "11:00 +1h calls=1 / 12:00 +1h calls=2 / 13:00 +1h calls=3";
    assertRows(noon, "start,calls / 11:00,1 / 12:00,2 / 1:00,3");
    assertRows(noon, "start,calls / 11:00-12:00,1 / 12:00-1:00,2 / 1:00-2:00,3");
    assertRows(noon, "start,calls / 13:00,3 / 11:00,1 / 12:00,2");
    assertRows("23:00 +1h calls=1", "start,end,calls / 23:00,23:59,1");
  }

  @Test
  void givesRowsTheirLengths() {
    assertRows(
        "08:00 +15m calls=1 / 08:15 +15m calls=2 / 09:00 +15m calls=3",
        "start,calls / 08:00,1 / 08:15,2 / 09:00,3");
    assertRows(
        "0 +1 arrival_rate=1 / 1 +3 arrival_rate=2 / 4 +3 arrival_rate=3",
        "start,arrival_rate / 0,1 / 1,2 / 4,3");
    assertRows(
        "A: 08:00 +15m calls=1 / A: 08:15 +15m calls=2 / B: 08:00 +15m calls=3 / B: 09:00 +15m"
            + " calls=4",
        "queue,start,calls / A,08:00,1 / B,08:00,3 / A,08:15,2 / B,09:00,4");
    assertRows("08:00 +30m calls=1", "start,Interval Duration,calls / 08:00,30mins,1");
    assertRefused("start,calls / 08:00,1", "`interval`");
    assertRows("08:00 +20m calls=1", "start,calls / 08:00,1", DEFAULTS.withInterval("20m"));
    assertRefused(
        "start,calls / 08:00,1", DEFAULTS.withInterval("20"), "`interval`", "needs a unit");
  }

  @Test
  void refusesRowsThatCannotStandTogether() {
    assertRefused(
        "start,calls / 08:00,1 / 08:15,2 / 08:15,3",
        "f.csv line 4, column \"start\": \"08:15\" duplicates line 3");
    assertRefused("start,end,calls / 08:00,08:30,1 / 08:15,08:45,2", "line 3", "overlaps line 2");
    assertRefused("start,calls / 8:00,1 / 8:30,1 / 9:00,1 / 9:10,1", "line 5", "overlaps", "30m");
    assertRefused("start,end,calls / 09:00,08:45,1", "line 2, column \"end\"", "not after");
    assertRefused("start,calls / 08:00,1 / 25:00,1", "line 3", "\"25:00\"");
    assertRefused("start,calls / 2025-03-18 08:00,1 / 08:15,1", "line 3", "no date");
    String media = "Queue,Media,start,calls / A,voice,8:00-9:00,1 / A,chat,8:00-9:00,2";
    assertRefused(media, "`column` queue=\"Queue+Media\"");
    assertRows(
        "A voice: 08:00 +1h calls=1 / A chat: 08:00 +1h calls=2",
        media,
        DEFAULTS.withColumn("queue", "Queue+Media"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "date,calls / 2025-03-18,900 / 2025-03-19,950",
        "start,calls / 2025-03-18 00:00,900 / 2025-03-19 00:00,950",
        "start,end,calls / 2025-03-18 00:00,2025-03-19 00:00,9 / 2025-03-19 00:00,2025-03-20"
            + " 00:00,9"
      })
  void refusesDailyTotals(String text) {
    assertRefused(text, "not intraday");
  }

  @Test
  void takesABareDateAmongTimesAsMidnight() {
    assertRows(
        "2025-03-18 00:00 +1h calls=1 / 2025-03-18 01:00 +1h calls=2",
        "start,calls / 2025-03-18,1 / 2025-03-18 01:00,2");
  }

  private static String hours(String date, int... hours) {
    var text = new StringBuilder("start,calls\n");
    for (int hour : hours) {
      text.append(date).append(' ').append(hour).append(":00,1\n");
    }
    return text.toString();
  }

  @Test
  void countsTheHoursOfAClockChange() {
    String spring = hours("2025-03-30", IntStream.range(0, 24).filter(hour -> hour != 2).toArray());
    Grid shortDay = read(spring, BERLIN).profiles().get(0).grid();
    assertEquals(23 * 3600, shortDay.to());
    assertEquals(0, shortDay.gaps());
    assertNoted(spring, "`zone`");
    assertEquals(rows(read(spring, BERLIN)), rows(read(spring + "2025-03-30 2:00,0", BERLIN)));
    assertRefused("start,calls / 2025-03-30 2:00,0", BERLIN, "line 2", "clocks skip");
    assertRefused(spring + "2025-03-30 2:00,5", BERLIN, "line 25", "clocks skip");

    String autumn =
        hours("2025-10-26", IntStream.range(0, 25).map(i -> i > 2 ? i - 1 : i).toArray());
    Grid longDay = read(autumn, BERLIN).profiles().get(0).grid();
    assertEquals(25 * 3600, longDay.to());
    assertEquals(0, longDay.gaps());
    assertRefused(autumn, "duplicates line 4", "`zone`");
  }

  @Test
  void followsOffsetsAndRangesThroughAClockChange() {
    String expected =
        "2025-10-26 02:30+02:00 +30m calls=1 / 2025-10-26 02:00+01:00 +30m calls=2"
            + " / 2025-10-26 02:30+01:00 +30m calls=3";
    assertRows(
        expected,
        "start,calls / 2025-10-26T02:30+02:00,1 / 2025-10-26T02:00+01:00,2 /"
            + " 2025-10-26T02:30+01:00,3");
    assertRows(
        expected,
        "start,calls / 2025-10-26T00:30Z,1 / 2025-10-26T01:00Z,2 / 2025-10-26T01:30Z,3",
        BERLIN);
    String ranges =
        "date,time,calls / 26.10.2025,2:00-2:30,0 / 26.10.2025,2:30-3:00,1 / 26.10.2025,2:00-2:30,2"
            + " / 26.10.2025,2:30-3:00,3";
    assertRows("2025-10-26 02:00+02:00 +30m calls=0 / " + expected, ranges, BERLIN);
  }

  @Test
  void givesDatesTheirYear() {
    String text = "date,start,end,calls / Jan 2,09:00,09:30,3 / Dec 31,09:00,09:30,20";
    assertRefused(text, "has no year", "`year`");
    assertRows(
        "2025-12-31 09:00 +30m calls=20 / 2026-01-02 09:00 +30m calls=3",
        text,
        DEFAULTS.withYear(Year.of(2025)));
    assertRefused(
        "date,start,end,calls / Mon 18/03,09:00,09:30,3",
        DEFAULTS.withYear(Year.of(2025)),
        "weekdays do not fit");
  }

  @Test
  void readsDatesWithoutAYearInAnyForm() {
    for (String date :
        List.of(
            "date / 03-16",
            "Datum / 16.03",
            "Datum / 16.03.",
            "month,day / 3,16",
            "day / Mon 3/16")) {
      assertRows(
          "2026-03-16 09:00 +30m calls=3",
          date.replace(" / ", ",start,end,calls / ") + ",09:00,09:30,3",
          DEFAULTS.withYear(Year.of(2026)));
    }
    assertRows(
        "2026-03-02 09:00 +30m calls=3",
        "day,start,end,calls / Mon 3/2,09:00,09:30,3",
        DEFAULTS.withYear(Year.of(2026)));
  }

  @Test
  void findsARecentYearByItsWeekdays() {
    LocalDate date = Year.now(ZoneId.systemDefault()).minusYears(1).atMonth(3).atDay(18);
    assertRows(
        date + " 09:00 +30m calls=3",
        "Day,Date,start,end,calls / " + date.getDayOfWeek() + ",18-Mar,09:00,09:30,3");
  }

  @Test
  void neverDropsDatesInSilence() {
    assertNoted(
        "Date: 18 Mar / start,end,calls / 09:00,09:30,3",
        "warning: the file's one date has no year");
    assertRefused("Dzien,start,end,calls / 18 Mar,09:00,09:30,3 / 19 Mar,10:00,10:30,3", "`year`");
    assertRows("2025-03-18 09:00 +30m calls=3", "Dzien,start,end,calls / 3182025,09:00,09:30,3");
    assertNoted("Dzien,start,end,calls / 45734,09:00,09:30,3", "warning: \"Dzien\" may hold dates");
  }
}
