package qtide.profiles;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static qtide.profiles.Reading.DEFAULTS;
import static qtide.profiles.Reading.assertSays;

import java.io.ByteArrayInputStream;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CallLogTest {
  private static final String HEADER = "arrival,wait,handle,outcome\n";
  private static final String GOOD = "2025-03-18 08:00:05,12,200,answered\n";

  private final List<String> calls = new ArrayList<>();

  private String readLog(String text, ReadOptions options, CallRules rules) {
    var in = new ByteArrayInputStream(text.getBytes(UTF_8));
    try (CallLog log = CallLog.open(in, "log.csv", options, rules)) {
      List<String> notes =
          log.read(
              call ->
                  calls.add(
                      "%s|%s|%s|%s|%s"
                          .formatted(
                              call.queue(),
                              log.axis().format(call.arrival()),
                              Decimals.format(call.waited()),
                              Decimals.format(call.handleTime()),
                              call.isAnswered())));
      return String.join("\n", notes);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "arrival,wait,handle,outcome,Agent Name\n"
            + "08:00:05,12,200,answered,Ann\n"
            + "08:01:00,45,,abandoned,Bo\n",
        "arrival,wait,handle,outcome,server\n"
            + "08:00:05,12,200,AGENT,Ann\n"
            + "08:01:00,4,9,AGENT,NO_SERVER\n",
"""
1742284805|1.1|sales|NONE|ENTERQUEUE||555|1
1742284817|1.1|sales|Ann|CONNECT|12|1.2|3
1742285017|1.1|sales|Ann|COMPLETECALLER|12|200|1
1742285100|1.3|sales|NONE|ENTERQUEUE||556|1
1742285145|1.3|sales|NONE|ABANDON|1|1|45
"""
      })
  void anAnsweredCallNamesItsAgent(String text) {
    var in = new ByteArrayInputStream(text.getBytes(UTF_8));
    try (CallLog log = CallLog.open(in, "log.csv", DEFAULTS, CallRules.NONE)) {
      log.readWithAgents((call, agent) -> calls.add(agent));
    }
    assertEquals(List.of("Ann", ""), calls);
  }

  private String refusal(String text) {
    return assertThrows(InputException.class, () -> readLog(text, DEFAULTS, CallRules.NONE))
        .getMessage();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        HEADER + GOOD + "2025-03-18 08:01,45,,abandoned",
        """
        Date;Time;Queue Time;Talk Time;Wrap-up;Abandoned
        18/03/2025;8:00:05;0:12;3:00;0:20;No
        18/03/2025;8:01:00;0:45;0:00;0:00;Yes
        """,
        """
        date\tvru_entry\tvru_exit\tq_time\toutcome\tser_time
        990318\t8:00:00\t8:00:05\t12\tAGENT\t200
        990318\t8:00:50\t8:01:00\t45\tHANG\t0
        """,
        """
        Call log

        Call Start,Wait (s),Handle Time
        3/18/2025 8:00:05 AM,12,200
        3/18/2025 8:01 AM,45,0
        Total,57,200
        """
      })
  void readsTheSameCallsFromAnyLayout(String text) {
    readLog(text, DEFAULTS, CallRules.NONE);
    String date = text.contains("990318") ? "1999-03-18" : "2025-03-18";
    assertEquals(
        List.of("|" + date + " 08:00:05|12|200|true", "|" + date + " 08:01|45||false"), calls);
  }

  @Test
  void followsTheUsersColumnsAndRules() {
    String text = "a,b,c,d,Skill\n1.5,2,3,X,S\n2.5,4,0,Y,S\n3.5,1,1,X,test\n4.5,0,0,Y,S";
    var rules =
        new CallRules(
            List.of(new CallRules.Exclusion("skill", "TEST"), new CallRules.Exclusion("d", "Z")),
            List.of("x"),
            List.of("y"));
    ReadOptions options =
        DEFAULTS
            .withColumn("arrival", "a")
            .withColumn("wait", "b")
            .withColumn("handle_time", "c")
            .withColumn("outcome", "4");
    assertSays(
        readLog(text, options, rules),
        "1 with skill=TEST",
        "d=Z matches no row",
        "1 that hung up with no wait");
    assertEquals(List.of("S|1.5|2|3|true", "S|2.5|4||false"), calls);
  }

  @Test
  void showsInstantsOnTheClockOfAZone() {
    readLog(
        HEADER + "2025-07-01T22:30:00Z,1,2,answered",
        DEFAULTS.withZone(ZoneId.of("Europe/Berlin")),
        CallRules.NONE);
    assertEquals(List.of("|2025-07-02 00:30|1|2|true"), calls);
  }

  @Test
  void countsAFewFaultyRowsAndGoesOn() {
    String faulty =
        """
        2025-03-18 08:02,-4,100,answered
        2025-03-18 08:03,answered,100
        2025-03-18 08:04,3,90000,answered
        2025-03-18 08:05,3,100,answered,,x
        2025-03-18 08:06,3,1,5,answered
        2025-03-18 28:07,3,100,answered
        """;
    String notes = readLog(HEADER + GOOD + faulty + GOOD.repeat(199), DEFAULTS, CallRules.NONE);
    assertEquals(200, calls.size());
    assertSays(
        notes,
        "6 that cannot be used",
        "lines 3, 4, 5, 6, 7 and 1 more",
        "column \"wait\": \"-4\" is negative");
  }

  @Test
  void stopsWhenFaultsAreManyOrTheWholeFiles() {
    String voicemail = "2025-03-18 08:02,4,0,voicemail\n";
    assertSays(
        refusal(HEADER + GOOD.repeat(90) + voicemail.repeat(10)),
        "10 of 100",
        "`exclude` \"outcome=voicemail\"");
    assertSays(
        refusal(HEADER + GOOD.repeat(90) + "2025-03-18 08:02,\"1,234\",9,answered"), "`decimal`");
    assertSays(refusal(HEADER + "03/04/2025 08:00,1,2,answered"), "`date-order`");
    assertSays(refusal("start,calls\n08:00,5"), "one row for each call");
    assertSays(refusal(HEADER + "2025-03-18,1,2,answered"), "no time of day");
  }

  @Test
  void aFewFaultyRowsAreSkippedButManyAreRefused() {
    String faulty = "2025-03-18 08:00:05,12,1.2.3,answered\n";
    assertSays(
        readLog(HEADER + GOOD.repeat(40) + faulty.repeat(5), DEFAULTS, CallRules.NONE),
        "5 that cannot be used");
    assertSays(refusal(HEADER + GOOD.repeat(40) + faulty.repeat(6)), "6 of 46 rows", "line 42");
  }
}
