package qtide.profiles.internal.log;

import static qtide.profiles.Reading.DEFAULTS;
import static qtide.profiles.internal.log.Calls.assertCalls;

import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Collections;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import qtide.profiles.DecimalMark;

/** Every event that Asterisk writes to its queue_log. The times start at 09:00 UTC. */
class QueueEventsTest {
  private static String event(int second, String event) {
    return (1772442000 + second) + "|1772441990.1|sales|PJSIP/101|" + event + "\n";
  }

  private static final String ENTRY = event(0, "ENTERQUEUE||5551234|1");

  private static void assertEitherWay(String expected, String log, String... notes) {
    assertCalls(expected, log, DEFAULTS, notes);
    var lines = new ArrayList<>(log.lines().toList());
    Collections.reverse(lines);
    assertCalls(expected, String.join("\n", lines), DEFAULTS, notes);
  }

  @ParameterizedTest
  @CsvSource({
    "ABANDON|1|1|30, lost",
    "EXITWITHTIMEOUT|1|1|30, ?",
    "EXITWITHKEY|9|1|1|30, ?",
    "EXITEMPTY|1|1|30, ?",
    "WITHDRAW|1|1|30|, ?",
    "SYSCOMPAT|, ?",
    "CONNECT|30|1772442020.2|4, ?"
  })
  void theseEndAWait(String end, String outcome) {
    assertEitherWay("09:00 30 " + outcome, ENTRY + event(30, end));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "COMPLETEAGENT|30|200|1",
        "COMPLETECALLER|30|200|1",
        "TRANSFER|200|default|30|200|1",
        "TRANSFER|200|default",
        "BLINDTRANSFER|200|default|30|200|1",
        "ATTENDEDTRANSFER|BRIDGE|abc|30|200|1",
        "ATTENDEDTRANSFER|LINK|PJSIP/a-1|PJSIP/b-2|30|200|1"
      })
  void theseEndATalk(String end) {
    assertEitherWay(
        "09:00 30 200", ENTRY + event(30, "CONNECT|30|1772442020.2|4") + event(230, end));
  }

  /** Nor do they hide the format when the log opens with hundreds of them. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "ADDMEMBER|",
        "AGENTCALLBACKLOGIN|1@a",
        "AGENTCALLBACKLOGOFF|1@a|5|",
        "AGENTDUMP|",
        "AGENTLOGIN|PJSIP/1",
        "AGENTLOGOFF|PJSIP/1|5",
        "CONFIGRELOAD|",
        "PAUSE|lunch",
        "PAUSEALL|",
        "PENALTY|2",
        "QUEUESTART|",
        "REMOVEMEMBER|",
        "RINGCANCELED|1000",
        "RINGINUSE|1",
        "RINGNOANSWER|15000",
        "UNPAUSE|",
        "UNPAUSEALL|",
        "OWN_EVENT|by|QueueLog"
      })
  void theseEndNothing(String other) {
    assertCalls(
        "09:00 30 lost",
        event(-9, other).repeat(410) + ENTRY + event(10, other) + event(30, "ABANDON|1|1|30"),
        DEFAULTS);
  }

  @Test
  void aDroppedCallIsNoHangUp() {
    assertEitherWay("09:00 30 ?", ENTRY + event(30, "SYSCOMPAT|") + event(30, "ABANDON|1|1|30"));
  }

  @Test
  void aCallerWhoIsSentBackWaitsOn() {
    String twice =
        ENTRY
            + event(60, "EXITWITHTIMEOUT|1|1|60")
            + event(61, "ENTERQUEUE||5551234|1")
            + event(121, "EXITWITHTIMEOUT|1|1|60")
            + event(121, "ENTERQUEUE||5551234|1");
    assertEitherWay(
        "09:00 142 180",
        twice + event(142, "CONNECT|21|x|3") + event(322, "COMPLETECALLER|21|180|1"),
        "3 rows became 1 call,");
    assertEitherWay("09:00 152 lost", twice + event(152, "ABANDON|1|1|31"));
    assertEitherWay("09:00 121 lost", twice + event(121, "ABANDON|1|1|0"));
    assertEitherWay("09:00 ? ?", twice);
  }

  @ParameterizedTest
  @ValueSource(ints = {-1, 0})
  void anEndBeforeAnEntryIsAnEarlierStays(int second) {
    assertEitherWay(
        "09:00 30 lost",
        event(second, "EXITWITHTIMEOUT|1|1|60") + ENTRY + event(30, "ABANDON|1|1|30"));
  }

  @Test
  void aQuotationMarkIsPartOfAName() {
    assertCalls(
        "09:00 30 lost",
        event(0, "ENTERQUEUE||555|1|\"Smith, J, 1, 2, 3, 4") + event(30, "ABANDON|1|1|30"),
        DEFAULTS);
  }

  @Test
  void aTableHasLocalTimes() {
    String rows =
        "1,2026-03-29 01:00:00.000,NONE,sales,ann,PAUSE,,,\n".repeat(410)
            + """
            2,2026-03-29 01:50:00.250,17.1,sales,NONE,ENTERQUEUE,,555,1
            3,2026-03-29 01:50:30.750,17.1,sales,NONE,ABANDON,1,1,30
            4,2026-03-29 01:59:50.000,17.2,sales,NONE,ENTERQUEUE,,555,1
            5,2026-03-29 03:00:10.000,17.2,sales,NONE,ABANDON,1,1,20
            """;
    String header = "id,time,callid,queuename,agent,event,data1,data2,data3\n";
    String expected = "01:50:00.250 30.5 lost / 01:59:50 20 lost";
    assertCalls(expected, header + rows, DEFAULTS.withDecimal(DecimalMark.COMMA));
    assertCalls(expected, rows, DEFAULTS);
    assertCalls(
        expected,
        header + rows.replace(",20\n", ",\n"),
        DEFAULTS.withZone(ZoneId.of("Europe/Berlin")));
  }

  @Test
  void aColumnOfOutcomesMayBeHeadedEvent() {
    assertCalls("09:00 30 lost", "time,callid,wait,event\n09:00:00,1,30,ABANDON\n", DEFAULTS);
  }
}
