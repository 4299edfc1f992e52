package qtide.profiles.internal.header;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static qtide.profiles.Reading.DEFAULTS;
import static qtide.profiles.Reading.assertNoted;
import static qtide.profiles.Reading.assertRefused;
import static qtide.profiles.Reading.assertRows;
import static qtide.profiles.Reading.profile;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import qtide.profiles.ReadOptions;

class TableShapeTest {
  private static final String TWO_ROWS = "08:00 +15m calls=10.5 / 08:15 +15m calls=12";

  @ParameterizedTest
  @ValueSource(
      strings = {
        "start,calls / 08:00,10.5 / 08:15,12",
        "start,calls\r\n08:00,10.5\r08:15,12\r\n\r\n",
        "start;calls / 08:00;10,5 / 08:15;12",
        "start\tcalls / 08:00\t10,5 / 08:15\t12",
        "start|calls / 08:00|10.5 / 08:15|12",
        "sep=; / start;calls / 08:00;10,5 / 08:15;12",
        "start, calls / \"08:00\", \"10,5\" / 08:15 ,\u00a012",
        "start,calls,, / 08:00,10.5,, / ,,, /   / 08:15,12,,",
        "| start | calls | / |---|--:| / | 08:00 | 10.5 | / | 08:15 | 12 |",
        "```csv / start,calls / 08:00,10.5 / 08:15,12 / ```",
        "Calls / Exported by Ann, Bo, and Cy; draft / / start;calls / 08:00;10,5 / 08:15;12",
        "From,2025-01-01,To,2025-01-02 / Rows,2 / start,calls / 08:00,10.5 / 08:15,12",
        "start,calls / Totals,22.5 / 08:00,10.5 / 08:15,12 / Grand Total,22.5 / Page 1 of 1",
        "start,calls / 08:00,10.5 / 08:15,12 / ,22.5 / 2 rows selected / # end",
        "start,calls / 08:00,10.5 / start,calls / 08:15,12",
        "When,Demand / start,calls / 08:00,10.5 / 08:15,12",
        "start,calls / (hh:mm),(count) / 08:00,10.5 / 08:15,12",
        "Time,Calls, / ,Offered,Answered / 08:00,10.5,9 / 08:15,12,9",
        ",start,calls / 0,08:00,10.5 / 1,08:15,12",
        "\"start\" \"calls\" / \"1\" \"08:00\" 10.5 / \"2\" \"08:15\" 12",
        "time,n / =\"08:00\",1.05e1 / 08:15,１２",
        "08:00,10.5 / 08:15,12",
        "start,calls,note / 08:15,12,\"two\nlines\" / 08:00,10.5,"
      })
  void findsTheSameTable(String text) {
    assertRows(TWO_ROWS, text);
  }

  @Test
  void countsLinesAsAnEditorDoes() {
    assertRefused(
        "Title /  / start,Calls Offered,note / 08:00,1,\"a\nb\" /  / 08:15,1.2.3,",
        "f.csv line 7, column \"Calls Offered\": \"1.2.3\" is not a number");
  }

  @Test
  void neverSkipsARowThatMayBeData() {
    assertRefused("start,calls / 08:00,1 / 08:15,2 / ,7", "line 4", "a blank cell is not a time");
    assertRefused("start,calls / 08:00,1 / soon,2 / 08:30,3", "line 3", "\"soon\"");
    assertRefused("start,calls / 08:00,1 / 08:15,2 / 08:3", "line 4");
    assertRefused("start,calls / 08:00,10,5 / 08:15,12,5", "line 2", "past the last column");
    assertNoted("start,calls / 08:00,1 / 08:15,2 / Total,3", "skipped", "line 4");
  }

  @Test
  void takesAUnitFromASecondHeaderRow() {
    assertRows(
        "08:00 +15m calls=1 aht=240 / 08:15 +15m calls=2 aht=270",
        "start,calls,aht / ,,min / 08:00,1,4 / 08:15,2,4.5");
  }

  @Test
  void readsDaysOrTimesAsColumns() {
    String expected =
        "2025-03-13 08:00 +1h calls=1 / 2025-03-13 09:00 +1h calls=2"
            + " / 2025-03-14 08:00 +1h calls=3 / 2025-03-14 09:00 +1h calls=4";
    assertRows(
        expected, "Time,13/03/2025,14/03/2025,Total / 08:00,1,3,4 / 09:00,2,4,6 / Total,3,7,10");
    assertRows(expected, "Hour,Thu 13 Mar 2025,Fri 14 Mar 2025 / 8,1,3 / 9,2,4");
    assertRows(
        "2025-03-13 08:00 +1h calls=1 / 2025-03-13 09:00 +1h calls=2 / 2025-03-13 10:00 +1h"
            + " calls=3",
        "Date,08:00,09:00,10:00 / 2025-03-13,1,2,3");
    assertEquals(
        12,
        profile("Date,8,9,10,11,12,13 / 2025-03-13,1,2,3,4,5,6 / 2025-03-14,1,2,3,4,5,6")
            .grid()
            .size());
    assertRefused(
        ",13/03/2025,14/03/2025 / 08:00,1,3 / 09:00,2,x", "line 3, column \"14/03/2025\": \"x\"");
  }

  @Test
  void solvesWeekdaysWithoutDatesApart() {
    String expected = "Mon: 08:00 +1h calls=1 / Tue: 08:00 +1h calls=2 / Wed: 08:00 +1h calls=3";
    ReadOptions hourly = DEFAULTS.withInterval("1h");
    assertRows(expected, "Time,Mon,Tue,Wed / 08:00,1,2,3", hourly);
    assertRows(expected, "Day,Time,Calls / Mon,08:00,1 / Tue,08:00,2 / Wed,08:00,3", hourly);
  }

  @Test
  void takesDatesAndQueuesFromSectionTitles() {
    String block = "Date:,7/%d/2025 / Split/Skill:,%s / Time,Calls / 8:00-8:30,%d / ";
    assertRows(
        "A: 2025-07-22 08:00 +30m calls=1 / A: 2025-07-23 08:00 +30m calls=3"
            + " / B: 2025-07-22 08:00 +30m calls=2",
        block.formatted(22, "A", 1) + block.formatted(22, "B", 2) + block.formatted(23, "A", 3));
  }

  @Test
  void fillsMergedCellsDown() {
    assertRows(
        "A: 2025-03-13 08:00 +1h calls=1 / A: 2025-03-13 09:00 +1h calls=2 / B: 2025-03-13 08:00"
            + " +1h calls=3",
        "Queue,Date,Time,Calls / A,2025-03-13,08:00,1 / ,,09:00,2 / A Total,,,3 /"
            + " B,2025-03-13,08:00,3");
  }

  @Test
  void readsAShiftPlannersExportWithoutAHeader() {
    String text = "Claims,20250520 09:00,20250520 09:15,18,201.5,42.25,7";
    String row = "Claims: 2025-05-20 09:00 +15m ";
    assertRows(row + "calls=18 aht=243.75", text);
    assertRows(row + "agents=7", text, DEFAULTS.forStaffing());
    assertRows(row + "calls=18 agents=7 aht=243.75", text, DEFAULTS.withColumn("agents", "7"));
    assertRefused("08:00,1,2 / 08:15,3,4", "no header", "`column` calls=");
  }

  @Test
  void readsQueuesAsColumns() {
    assertRows(
        "Queue 1: 09:00 +30m calls=2 aht=90 / Queue 2: 09:00 +30m calls=3 aht=90",
        "start,end,Queue 1,Queue 2,aht / 09:00,09:30,2,3,90");
    assertRows(
        "Sales: 09:00 +30m calls=20 / Service: 09:00 +30m calls=30",
        "start,end,Sales,Service,Total / 09:00,09:30,20,30,50");
    assertRows(
        "Acme: 09:00 +30m calls=20 aht=200 / Globex: 09:00 +30m calls=4 aht=300",
        ",,Acme,,Globex, / Start,End,Calls,AHT,Calls,AHT / 09:00,09:30,20,200,4,300");
    assertRows(
        "A1: 09:00 +30m agents=2 / B2: 09:00 +30m agents=3",
        "start,end,Agents (A1),Agents (B2) / 09:00,09:30,2,3",
        DEFAULTS.forStaffing());
  }

  @Test
  void asksBeforeTakingUnknownHeadersForQueues() {
    String text = "start,end,Nord,Sud / 09:00,09:30,20,200";
    assertRefused(text, "`column` queues=\"Nord+Sud\"");
    assertRows(
        "Nord: 09:00 +30m calls=20 / Sud: 09:00 +30m calls=200",
        text,
        DEFAULTS.withColumn("queues", "Nord+Sud"));
  }

  @Test
  void tellsANoteOfSeveralLinesFromAStrayQuote() {
    assertRows(
        "08:00 +15m calls=20 / 08:15 +15m calls=40",
        "start,calls,note / 08:00,20,\"Advert, twice / at 08:10, on TV\" / 08:15,40,");
    assertRefused(
        "note,start,calls / \"TV,08:00,20 / radio\",08:15,40 / ,08:30,9", "quotation mark");
  }
}
