package qtide.profiles.internal.header;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static qtide.profiles.Reading.DEFAULTS;
import static qtide.profiles.Reading.assertNoted;
import static qtide.profiles.Reading.assertRefused;
import static qtide.profiles.Reading.assertRows;
import static qtide.profiles.Reading.profile;
import static qtide.profiles.Reading.read;

import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import qtide.profiles.DecimalMark;
import qtide.profiles.Profile;
import qtide.profiles.ReadOptions;
import qtide.profiles.Reading;

class ColumnsTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = ':',
      value = {
        "CALLS: Calls Offered|calls_offered|CALLSOFFERED|# of calls|Contacts Received"
            + " (Forecast)|NCO|nOffered|IncomingContactVolume|Calls Presented|Inbound calls|Total"
            + " Calls|FcstVol|Anrufvolumen|Eingehende Anrufe|Appels reçus|Nb d'appels|Llamadas"
            + " ofrecidas|Nº de llamadas|Chamadas recebidas|Volume|Calls per interval|Contacts"
            + " queued",
        "ARRIVAL_RATE: Arrival Rate|Calls per hour|calls/min|lambda|Anrufe pro Stunde",
        "AHT: AHT|AHT (s)|Avg Handle|Average Handle Time Seconds|avg_handling_time_min|TMO|DMT"
            + "|Ø Bearbeitungszeit|Durée moyenne de traitement|Tiempo medio de operación"
            + "|Tempo Médio de Atendimento|AHT (min.sec)|Mean service time",
        "TOTAL_HANDLE_TIME: Total Handle Time|Total Handle|Bearbeitungszeit gesamt",
        "TALK: Avg ACD Time|Average agent interaction time|Gesprächszeit|Talk Time",
        "WRAP: Avg ACW Time|Wrap-up|Average after contact work time|Nachbearbeitungszeit",
        "AGENTS: Agents Scheduled|Staff|FTE|Avg Pos Staff|Mitarbeiter|Effectif|Agentes",
        "HANDLED: Calls Handled|Answered|ACD Calls|Appels répondus|Llamadas atendidas",
        "QUEUE: QueueName|Split/Skill|CSQ Name|Warteschlange|File d'attente|CÉLULA",
        "START: Interval Start|Timestamp|Start Time (UTC)|Fecha/Hora|Uhrzeit|DATETIME",
        "UNKNOWN: Required Agents|Agents needed|Average Speed of Answer|Service Level|% ACD Time"
            + "|Abandon rate|Outbound Calls|Calls Per Pos|Calls transferred|Avg Aban Time"
            + "|Max handle time|Calls in queue %|Occupancy|Traffic_Intensity_Erlangs|mean_queue"
      })
  void knowsTheTradesWords(Role role, String headers) {
    for (String header : headers.split("\\|", -1)) {
      assertEquals(role, Vocabulary.PROFILE.read(header).role(), header);
    }
  }

  private static void assertHandleTime(double seconds, String headers, String cells) {
    Profile profile = profile("start;end;Offered;" + headers + " / 08:00;08:15;10;" + cells);
    assertEquals(seconds, profile.column("aht").at(0), 1e-9);
  }

  @Test
  void findsTheHandleTimeInAnyForm() {
    assertHandleTime(283, "AHT", "4:43");
    assertHandleTime(283, "AHT", "00:04:43");
    assertHandleTime(283, "AHT", "4m 43s");
    assertHandleTime(283, "AHT", "0 days 00:04:43");
    assertHandleTime(283, "AHT (ms)", "283000");
    assertHandleTime(270, "AHT [min]", "4,5");
    assertHandleTime(283, "AHT (min)", "4:43");
    assertHandleTime(5400, "AHT (hh:mm)", "1:30");
    assertHandleTime(250, "Handled;Total Handle Time", "8;2000");
    assertHandleTime(250, "Abandoned;Total Handle Time", "2;0:33:20");
    assertHandleTime(245, "Avg Talk;Avg Hold;Avg Wrap;Total Talk;Talk", "200;15;:30;1600;8");
    assertHandleTime(250, "Answered;Total Talk Time;ACW Time", "8;1600;400");
    assertHandleTime(283, "Avg Talk;AHT;Total Handle Time", "200;283;1");
  }

  @Test
  void tellsAnUnlabelledTotalFromAnAverage() {
    String header = "start,calls,Handle Time / ";
    assertEquals(300, profile(header + "8:00,2,300 / 9:00,9,310").column("aht").at(0));
    assertEquals(300, profile(header + "8:00,20,6000 / 9:00,90,27900").column("aht").at(0));
    String unclear = header + "8:00,2,600 / 9:00,9,2790";
    assertRefused(unclear, "average or a total", "`column` total_handle_time=\"Handle Time\"");
    ReadOptions total = DEFAULTS.withColumn("total_handle_time", "Handle Time");
    assertRows("08:00 +1h calls=2 aht=300 / 09:00 +1h calls=9 aht=310", unclear, total);
  }

  @Test
  void lendsAHandleTimeOnlyToRowsWithoutHandledCalls() {
    assertRows(
        "0 +1 calls=0 aht=5 / 1 +1 calls=1 aht=5 / 2 +1 calls=0 aht=5 / 3 +1 calls=2 aht=7",
        "start,calls,aht / 0,0, / 1,1,5 / 2,0,0 / 3,2,7");
    assertRows(
        "08:00 +1h calls=2 aht=200 / 09:00 +1h calls=1 aht=200",
        "start,calls,Handled,Total Handle Time / 8:00,2,2,400 / 9:00,1,0,");
    assertRefused("start,calls,aht / 0,1,5 / 1,1,", "line 3, column \"aht\"", "has calls");
    assertRefused("start,calls,aht / 0,1,5 / 1,1,0", "line 3", "\"0\"");
  }

  @Test
  void asksWhichOfTwoVolumesIsMeant() {
    String text = "Time,Forecast Calls,Actual Calls / 8:00-9:00,1,2";
    assertRefused(text, "\"Forecast Calls\" and \"Actual Calls\"", "`column` calls=");
    assertRows("08:00 +1h calls=2", text, DEFAULTS.withColumn("calls", "actual_calls"));
    assertRows("08:00 +1h calls=3", text, DEFAULTS.withColumn("calls", "2+3"));
    assertRefused(
        text, DEFAULTS.withColumn("calls", "Offered"), "no column \"Offered\"", "\"Time\"");
    assertRefused(text, DEFAULTS.withColumn("cals", "2"), "\"cals\" is not one of");
    assertRefused("start,calls,calls / 0,1,2 / 1,1,2", "`column` calls=2");
  }

  @Test
  void takesHandledCallsOnlyWithThoseWhoHungUp() {
    assertRows("08:00 +1h calls=12", "Time,Answered,Abandoned / 8:00-9:00,10,2");
    assertRefused("Time,Answered / 8:00-9:00,10", "`column` calls=\"Answered\"");
  }

  @Test
  void readsItsOwnResults() {
    assertRows(
        "Monday: 08:00 +15m calls=10 agents=4 aht=200 patience=inf",
        "queue,start,end,method,calls,agents,mean_system,var_system,mean_queue,offered,answered,"
            + "abandoned,abandon_rate,avg_queue,p_wait,asa,se_offered,aht,scheduled,patience"
            + " / Monday,08:00,08:15,exact,10,4,1,1,1,11,9,1,0.1,1,0.5,,1,200,6,none");
  }

  @Test
  void saysWhichColumnBecameWhat() {
    assertEquals(
        List.of(
            "columns: start = \"Time\", calls = \"Offered\", aht = \"Avg Talk (min)\" + \"Avg ACW\""
                + " (minutes, seconds)"),
        read("Time,Offered,Avg Talk (min),Avg ACW / 8:00-9:00,1,3,20", DEFAULTS).notes());
    assertNoted("start,calls,aht / 8:00-9:00,1,4.5", "warning", "`unit` min");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ':',
      value = {
        "'':a blank cell is not a number",
        "-3:\"-3\" is negative",
        "NaN:\"NaN\"",
        "inf:\"inf\"",
        "5%:\"5%\"",
        "1 23:\"1 23\""
      })
  void refusesABadVolume(String cell, String words) {
    assertRefused("start,calls / 08:00,1 / 08:15," + cell, "f.csv line 3, column \"calls\"", words);
  }

  @Test
  void settlesThousandsByTheOtherNumbers() {
    assertRows("0 +1 calls=1234 / 1 +1 calls=2.5", "start;calls / 0;1.234 / 1;2,5");
    assertRows("0 +1 calls=1.234 / 1 +1 calls=2.5", "start;calls / 0;1,234 / 1;2,5");
    assertRows("0 +1 calls=1234 / 1 +1 calls=2", "start,calls,SL / 0,\"1,234\",80.5% / 1,2,9%");
    assertRows("0 +1 calls=1234.5 / 1 +1 calls=1234567", "start;calls / 0;1 234,5 / 1;1'234'567");
    assertRows("0 +1 calls=1.234 / 1 +1 calls=2", "start,calls / 0,1.234 / 1,2");
    assertRefused("start;calls / 0;1,5 / 1;2.5", "line 3", "decimal comma");
    String unclear = "start,calls / 0,\"1,234\" / 1,987";
    assertRefused(unclear, "line 2", "1234 with `decimal` point", "1.234 with `decimal` comma");
    assertRows(
        "0 +1 calls=1234 / 1 +1 calls=987", unclear, DEFAULTS.withDecimal(DecimalMark.POINT));
  }

  @Test
  void looksPastTheSampleForTheDecimalMark() {
    var text = new StringBuilder("start;calls\n0;1.234\n");
    IntStream.range(1, 1000).forEach(i -> text.append(i).append(";7\n"));
    assertEquals(1234, profile(text + "1000;0,5").column("calls").at(0));
  }

  @Test
  void readsOnlyWhatItsPurposeNeeds() {
    String text = "start,Offered,Staff,aht,mu,K / 8:00-9:00,6,2,oops,-0.5,3";
    assertRows("08:00 +1h calls=6 agents=2", text, DEFAULTS.ignoring("aht"));
    assertRows("08:00 +1h agents=2", text, DEFAULTS.forStaffing().withColumn("calls", "3"));
    assertRows(
        "08:00 +1h agents=2 K=3 mu=-0.5",
        text,
        DEFAULTS.forModel(Set.of("mu", "agents", "k", "K")));
    assertRefused("start,calls / 0,1", DEFAULTS.forStaffing(), "no column \"agents\"");
  }

  @Test
  void warnsOfAnUnusedColumnThatIsNearAModelsName() {
    String text = "start,thta,k,notes / 0,1,2,3 / 1,1,2,3";
    List<String> warnings =
        Reading.read(text, DEFAULTS.forModel(Set.of("theta", "n"))).notes().stream()
            .filter(note -> note.startsWith("warning"))
            .toList();
    assertEquals(1, warnings.size(), warnings.toString());
    Reading.assertSays(warnings.get(0), "\"thta\"", "theta=thta");
  }

  @Test
  void keepsUnitsOutOfModelTime() {
    assertRows("0 +2 arrival_rate=50 / 2 +2 arrival_rate=60", "start,arrival_rate / 0,50 / 2,60");
    assertRows("08:00 +1h arrival_rate=0.01", "start,arrival_rate / 8:00-9:00,36");
    assertRows("08:00 +1h arrival_rate=0.6", "start,calls per minute / 8:00-9:00,36");
    assertRefused("start,calls,aht / 0,1,4m / 1,1,4m", "line 2", "has a unit");
  }

  @Test
  void readsConcurrency() {
    assertRows(
        "09:00 +30m calls=60 concurrency=3 / 09:30 +30m calls=0 concurrency=3",
        "Interval,Chats,Max Concurrency / 09:00,60,3 / 09:30,0,0");
    assertRefused("start,calls,concurrency / 09:00,60,3 / 09:30,60,0.5", "line 3", "from 1 up");
  }

  @Test
  void readsAVolumeForecastWithItsRange() {
    String rows = "A: 09:00 +30m calls=60 aht=200 volume_cv=0.125";
    String header = "queue,start,end,calls,aht,volume_cv,calls_low,calls_high / ";
    assertRows(rows, header + "A,09:00,09:30,60,200,0.125,40,80");
    assertRows(rows, header + "A,09:00,09:30,60,200,12.5%,40,80");
    assertRows(rows, "queue;start;end;calls;aht;Volume CV (%) / A;09:00;09:30;60;200;12,5");
    assertRefused(header + "A,09:00,09:30,60,200,12,40,80", "from 0 to 1");
  }

  @Test
  void readsAPlanWithOvertimeAndBlockedCalls() {
    String plan = "start,end,calls,agents,scheduled,overtime,blocked / 09:00,09:30,60,7,9,0.4,2";
    assertRows("09:00 +30m calls=60 agents=7", plan);
    assertRows("09:00 +30m agents=7", plan, DEFAULTS.forStaffing());
  }

  @Test
  void readsStaffingByGroup() {
    assertRows(
        "flex: 09:00 +30m agents=2.5 / sales: 09:00 +30m agents=4",
        "group,start,end,agents,occupancy,scheduled / flex,09:00,09:30,2.5,0.8,4 /"
            + " sales,09:00,09:30,4,0.7,6",
        DEFAULTS.forStaffing());
  }

  @Test
  void takesTheOnlyCountsAndSaysSo() {
    assertNoted(
        "Godzina,Ilosc / 09:00,20 / 09:30,25", "only column of times", "only column of counts");
    assertRefused("start,Occupancy / 09:00,80 / 09:30,85", "no column");
  }

  @Test
  void dropsAPrefixThatTheTimesHaveToo() {
    assertRows(
        "09:00 +30m calls=20 aht=200",
        "acd_start,acd_end,acd_calls_offered,acd_aht_sec / 09:00,09:30,20,200");
  }

  @Test
  void subtractsColumnsWhoseHeadersHaveDashes() {
    assertRows(
        "09:00 +30m calls=17",
        "start,end,In-bound,Too-short / 09:00,09:30,20,3",
        DEFAULTS.withColumn("calls", "In-bound-Too-short"));
  }

  @Test
  void warnsOfQueuesThatMayBePeriods() {
    assertNoted("Time,Team,Calls / 09:00,Early,20 / 09:30,Late,25 / 10:00,Late,9", "queue=none");
  }

  @Test
  void lendsAHandleTimeToAFewBadCellsButNeverAVolume() {
    var text = new StringBuilder("start,calls,aht");
    for (int row = 0; row < 60; row++) {
      text.append(" / ").append(row).append(",10,").append(100 + row);
    }
    assertEquals(
        106, Reading.profile(text.toString().replace(",107", ",#VALUE!")).column("aht").at(7));
    assertNoted(text.toString().replace(",107", ",#VALUE!"), "warning: aht", "line 9");
    assertRefused(text.toString().replace("10,107", "#VALUE!,107"), "line 9");
    assertRefused(text.toString().replace(",10,10", ",10,x"), "line 2");
  }

  @Test
  void findsWhatTellsQueuesApartFarDownTheFile() {
    var text = new StringBuilder("start,calls,Marca");
    for (int row = 0; row < 500; row++) {
      text.append(" / ").append(row).append(",10,A");
    }
    assertRefused(text + " / 0,5,B", "`column` queue=\"Marca\"");
  }
}
