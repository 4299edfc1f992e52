package qtide.profiles.internal.log;

import static qtide.profiles.Reading.DEFAULTS;
import static qtide.profiles.internal.log.Calls.assertCalls;

import java.time.ZoneId;
import java.util.Collections;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import qtide.profiles.ReadOptions;

/** Rows that are parts of one call, and lengths that a row states. */
class CallJoinTest {
  private static final String HEADER = "Call ID,queue,arrival,wait,handle,outcome\n";
  private static final ReadOptions BERLIN = DEFAULTS.withZone(ZoneId.of("Europe/Berlin"));

  /** A line of Master.csv, up to its flags. The times are seconds after 09:00. */
  private static String record(
      String peer, String application, int start, int answer, int end, String disposition) {
    return "\"\",555,600,in,\"\"\"A\"\" <555>\",PJSIP/trunk-0000000a,%s,%s,sales,%s,%s,%s,%d,%d,%s,DOCUMENTATION"
        .formatted(
            peer,
            application,
            stamp(start),
            answer < 0 ? "" : stamp(answer),
            stamp(end),
            end - start,
            answer < 0 ? 0 : end - answer,
            disposition);
  }

  private static String stamp(int second) {
    return "2026-03-02 09:%02d:%02d".formatted(second / 60, second % 60);
  }

  /** With no unique id, the channel tells the call. */
  @ParameterizedTest
  @ValueSource(strings = {"\n", ",1772442000.0,\n", ",pbx-1772442000.0,,,pbx-1772442000.0,7\n"})
  void phonesRungTogetherAreOneCall(String id) {
    String log =
        record("PJSIP/102-01", "Dial", 0, -1, 10, "NO ANSWER")
            + id
            + record("PJSIP/103-02", "Dial", 0, -1, 0, "BUSY")
            + id
            + record("PJSIP/101-03", "Dial", 0, 10, 190, "ANSWERED")
            + id;
    assertCalls("09:00 10 180", log, DEFAULTS, "3 rows became 1 call,", "call=none");
    assertCalls("09:00 10 180 / 09:00 10 lost", log, DEFAULTS.withColumn("call", "none"));
  }

  @Test
  void theLinkedIdTiesChannelsThatRecordOneTalkTwice() {
    String log =
        record("Local/1-01;1", "Dial", 0, 10, 190, "ANSWERED")
            + ",1772442000.0,,,1772442000.0,1\n"
            + record("PJSIP/101-03", "Dial", 1, 10, 189, "ANSWERED")
            + ",1772442000.2,,,1772442000.0,2\n";
    assertCalls("09:00 10 180", log, DEFAULTS);
  }

  @Test
  void whatTheSwitchAnswersItselfNoAgentDid() {
    String rung = record("PJSIP/101-03", "Dial", 0, 2, 60, "NO ANSWER") + ",1772442000.0\n";
    assertCalls(
        "09:00 60 lost",
        rung + record("", "VoiceMail", 60, 60, 75, "ANSWERED") + ",1772442000.0\n",
        DEFAULTS,
        "1 that only a menu or voicemail");
    assertCalls(
        "09:00 60 lost / 09:05 40 lost",
        rung + record("", "Queue", 300, 300, 340, "ANSWERED") + ",1772442300.1\n",
        DEFAULTS);
  }

  /** Those of ast_cdr_disp2str, with and without a header. */
  @ParameterizedTest
  @CsvSource({
    "ANSWERED, 10, ' / 09:05 10 20'",
    "NO ANSWER, -1, ' / 09:05 30 lost'",
    "CANCEL, -1, ' / 09:05 30 lost'",
    "BUSY, -1, ''",
    "FAILED, -1, ''",
    "CONGESTION, -1, ''"
  })
  void everyDisposition(String disposition, int answer, String call) {
    String log =
        record("PJSIP/101-03", "Dial", 0, 10, 190, "ANSWERED")
            + ",1772442000.0\n"
            + record("PJSIP/101-04", "Dial", 300, answer < 0 ? -1 : 300 + answer, 330, disposition)
            + ",1772442300.1\n";
    String header =
        "accountcode,src,dst,dcontext,clid,channel,dstchannel,lastapp,lastdata,start,answer,end,duration,billsec,disposition,amaflags,uniqueid\n";
    assertCalls("09:00 10 180" + call, log, DEFAULTS);
    assertCalls("09:00 10 180" + call, header + log, DEFAULTS);
  }

  @Test
  void aDumpOfAsterisksTableHasOnlyTheStart() {
    String log =
        """
        2026-03-02 09:00:00,A <555>,555,600,in,SIP/t-00000001,SIP/101-00000002,Dial,SIP/101,38,32,ANSWERED,3,,1772442000.1
        2026-03-02 09:00:00,A <555>,555,600,in,SIP/t-00000001,SIP/102-00000003,Dial,SIP/102,6,0,NO ANSWER,3,,1772442000.1
        """;
    assertCalls("09:00 6 32", log, DEFAULTS);
  }

  @Test
  void phonesRungInTurnAndATransferAreOneCall() {
    String rows =
        """
        7,a,09:02:20,5,50,answered
        8,a,09:00:05,15,,no answer
        7,a,09:00:00,15,,no answer
        8,a,09:00:25,10,,no answer
        7,a,09:00:20,20,100,answered
        """;
    assertCalls(
        "09:00 40 150 / 09:00:05 30 lost", HEADER + rows, DEFAULTS, "5 rows became 2 calls");
  }

  @Test
  void anotherQueueIsAnotherVisit() {
    assertCalls(
        "09:00 10 50 / 09:01 20 40 / 09:02 0 30",
        HEADER + "7,a,09:00,10,50,answered\n7,b,09:01,20,40,answered\n7,a,09:02,0,30,answered\n",
        DEFAULTS);
    // The caller overflowed, and did not hang up.
    assertCalls(
        "09:00 60 ? / 09:01 20 40",
        HEADER + "7,a,09:00,60,,missed\n7,b,09:01,20,40,answered\n",
        DEFAULTS);
  }

  @Test
  void whatOnlyLooksLikeOneCallStaysApart() {
    String rows = "7,a,09:00,60,,abandoned\n7,a,09:02,20,40,answered\n";
    String two = "09:00 60 lost / 09:02 20 40";
    assertCalls("09:00 140 40", HEADER + rows, DEFAULTS);
    for (String header : new String[] {"Patient ID", "Caller ID", "Call Code", "Calls"}) {
      assertCalls(
          two, HEADER.replace("Call ID", header) + rows, DEFAULTS.withColumn("arrival", "arrival"));
    }
    assertCalls(two, HEADER + rows.replace("7,", "3.00E+14,"), DEFAULTS);
    assertCalls("09:00 60 lost / 09:22 20 40", HEADER + rows.replace("09:02", "09:22"), DEFAULTS);
    assertCalls(
        String.join(" / ", Collections.nCopies(11, "09:00:01 5 60")),
        HEADER + "0,a,09:00:01,5,60,answered\n".repeat(11),
        DEFAULTS);
  }

  @Test
  void aStatedDurationWinsOverTheClock() {
    String log =
        """
        start,answer,end,duration,billsec,disposition
        2026-03-29 01:50:00,2026-03-29 01:50:10,2026-03-29 01:50:50,50,40,ANSWERED
        2026-03-29 01:59:40,2026-03-29 03:00:05,2026-03-29 03:01:05,85,60,ANSWERED
        2026-03-29 01:59:50,,2026-03-29 03:00:10,20,0,NO ANSWER
        2026-03-29 03:10:00,,2026-03-29 03:10:15,,,NO ANSWER
        """;
    String calls = "01:50 10 40 / 01:59:40 25 60 / 01:59:50 20 lost / 03:10 15 lost";
    assertCalls(calls, log, DEFAULTS);
    assertCalls(calls, log, BERLIN);
    // A spreadsheet has dropped the seconds.
    assertCalls(
        "01:50 10 40 / 01:59 20 lost / 01:59 25 60",
        log.replaceAll(":\\d\\d,", ",").replaceAll(".*03:10.*\n", ""),
        DEFAULTS);
  }

  @Test
  void aDurationThatMeasuresSomethingElseDoesNot() {
    String log =
        """
        start,answer,end,duration
        09:00:00,09:00:10,09:00:50,40
        09:01:00,,09:01:20,0
        09:02:00,09:02:30,09:03:30,60
        """;
    assertCalls("09:00 10 40 / 09:01 20 lost / 09:02 30 60", log, DEFAULTS);
  }

  @Test
  void aDifferenceHonoursTheZone() {
    String log =
        """
        start,answer,end
        2026-03-29 01:59:50,2026-03-29 03:00:10,2026-03-29 03:01:10
        2026-10-25 01:59:00,2026-10-25 02:00:30,2026-10-25 02:02:30
        2026-10-25 02:59:50,2026-10-25 02:00:20,2026-10-25 02:01:00
        2026-10-25 02:59:55,2026-10-25 03:00:05,2026-10-25 03:00:55
        """;
    assertCalls("01:59 90 120 / 01:59:50 20 60 / 02:59:50 30 40 / 02:59:55 10 50", log, BERLIN);
  }
}
