package qtide.cli.internal.commands;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import qtide.cli.Qtide;

/** Shift ends, outages, closings, slow work and chat, against {@link ReferenceQueue}. */
class HardQueuesTest {
  private static Qtide run(String command, String file, String flags) {
    return Qtide.run(command + " src/test/resources/queues/" + file + ".csv " + flags).succeeded();
  }

  private static double figure(Qtide run, String pattern) {
    Matcher found = Pattern.compile(pattern).matcher(run.err());
    assertTrue(found.find(), run.err());
    return Double.parseDouble(found.group(1));
  }

  private static double allHours(Qtide plan) {
    return figure(plan, "this plan: .*; (\\S+) in all");
  }

  @Test
  void agentsFinishTheirCallsWhenTheShiftEnds() {
    String flags = "--aht 180s --patience 5m";
    Qtide day = run("forecast", "shift-end", flags + " --shift-end finish");
    var busy = new ReferenceQueue(100 / 1800.0, 14, 180, 300);
    var late = new ReferenceQueue(10 / 1800.0, 2, 180, 300);
    double[] law = busy.afterLeaving(busy.after(ReferenceQueue.empty(), 1800), 12);
    assertEquals(late.abandoned(law, 1800), day.numbers("abandoned")[1], 1e-5);
    assertEquals(late.answered(late.average(law, 1800), 20), day.numbers("service_level")[1], 1e-6);
    assertTrue(run("forecast", "shift-end", flags).err().contains("--shift-end finish"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"--step 15m", "--step 1m", "--step 30m"})
  void aCallerIsAnsweredOnceAcrossAnOutage(String flags) {
    assertEquals(
        160, Arrays.stream(run("forecast", "outage", flags).numbers("answered")).sum(), 0.5);
  }

  @Test
  void callersSentBackAreNotTakenFromTheNextRow() {
    Qtide simulated =
        run("forecast", "ramp", "--patience 5m --method simulate --replications 20000");
    assertEquals(
        simulated.numbers("answered")[4],
        run("forecast", "ramp", "--patience 5m").numbers("answered")[4],
        0.02);
  }

  @Test
  void aPlanInShortRowsFollowsTheLoad() {
    Qtide plan = run("staff", "ramp", "--patience 5m --step 10s --service-level 80%");
    double[] agents = plan.numbers("agents");
    double travel = 0;
    for (int i = 1; i < agents.length; i++) {
      travel += Math.abs(agents[i] - agents[i - 1]);
    }
    // The load rises once and falls once.
    assertTrue(travel <= 2 * Arrays.stream(agents).max().orElseThrow(), Arrays.toString(agents));
    assertTrue(figure(plan, "(\\S+)% abandoned") < 5, plan.err());
  }

  @Test
  void theHeadlineCountsThoseWhoHangUpAfterClosing() {
    var open = new ReferenceQueue(100 / 900.0, 5, 240, 600);
    double[] atClosing = open.after(ReferenceQueue.empty(), 900);
    double ofHundred =
        open.abandoned(ReferenceQueue.empty(), 900)
            + new ReferenceQueue(0, 5, 240, 600).abandoned(atClosing, 3600);
    assertEquals(
        ofHundred, figure(run("forecast", "closing", "--patience 10m"), "(\\S+)% abandoned"), 0.05);
  }

  @Test
  void eMailIsPlannedForAllItsWork() {
    Qtide plan = run("staff", "email", "--service-level 90% --answer-within 24h");
    assertTrue(allHours(plan) >= 80 && allHours(plan) < 88, plan.err());
    assertTrue(Arrays.stream(plan.numbers("agents")).min().orElseThrow() > 0, plan.out());
  }

  @ParameterizedTest
  @ValueSource(strings = {"drain", "wait"})
  void aWeekOfEMailIsPlannedUnderEitherRule(String rule) {
    String flags = "--answer-within 24h --closed " + rule;
    Qtide plan = run("staff", "email-week", flags + " --service-level 90%");
    assertTrue(allHours(plan) >= 400 && allHours(plan) < 440, plan.err());
    Qtide eleven = run("forecast", "email-week", flags + " --agents 11");
    assertEquals(100, figure(eleven, "(\\S+)% answered within"));
  }

  static List<Arguments> rules() {
    var queue = new ReferenceQueue(100 / 1800.0, 11, 180, 60);
    double[] law = queue.stationary(Integer.MAX_VALUE);
    double inTime = queue.answered(law, 20);
    return List.of(
        Arguments.of(inTime, "offered"),
        Arguments.of(inTime / (1 - queue.hangsUp(law, 20)), "exclude-short"),
        Arguments.of(inTime / (1 - queue.hangsUp(law, 5)), "exclude-short --short-abandon 5s"),
        Arguments.of(inTime + queue.hangsUp(law, 20), "credit-short"),
        Arguments.of(inTime / queue.answered(law, 900), "answered"));
  }

  @ParameterizedTest
  @MethodSource("rules")
  void eachRuleCountsTheServiceLevelItsOwnWay(double level, String rule) {
    String flags = "--aht 180s --patience 60s --service-level-rule " + rule;
    Qtide day = run("forecast", "half-hour", flags + " --initial steady");
    assertEquals(level, day.numbers("service_level")[0], 1e-6);
    Qtide rest = Qtide.run("steady --calls 100 --interval 30m --agents 11 " + flags);
    assertEquals(level, rest.numbers("service_level")[0], 1e-6);
  }

  @Test
  void linesBlockCallers() {
    Qtide day = run("forecast", "half-hour", "--aht 180s --initial steady --lines 14");
    double[] law =
        new ReferenceQueue(100 / 1800.0, 11, 180, Double.POSITIVE_INFINITY).stationary(14);
    assertEquals(100 * law[14], day.numbers("blocked")[0], 1e-4);
  }

  @Test
  void chatAgentsHoldSeveralContacts() {
    Qtide plan = run("staff", "chat", "--service-level 80% --answer-within 30s");
    double[] law = ReferenceQueue.empty();
    for (double agents : plan.numbers("agents")) {
      ReferenceQueue enough = chats((int) agents);
      ReferenceQueue fewer = chats((int) agents - 1);
      assertTrue(enough.answered(enough.average(law, 1800), 30) >= 0.8, plan.out());
      assertTrue(fewer.answered(fewer.average(law, 1800), 30) < 0.8, plan.out());
      law = enough.after(law, 1800);
    }
  }

  private static ReferenceQueue chats(int agents) {
    return new ReferenceQueue(60 / 1800.0, 3 * agents, 600, Double.POSITIVE_INFINITY);
  }

  @Test
  void aRowWithHardlyAnyCallsLeavesTheHeadlineItsServiceLevel() {
    String pattern = "(\\S+)% answered within";
    assertEquals(
        figure(run("forecast", "near-empty", "--method exact"), pattern),
        figure(run("forecast", "near-empty", "--method simulate --replications 200"), pattern),
        2.5);
  }

  @ParameterizedTest
  @CsvSource({"load-99.5, 1990, 100", "load-9.95, 199, 10", "load-9.95, 199, 9.96"})
  void aNearlyCriticalQueueStartsInTheStateThatSteadyGives(String file, int calls, String agents) {
    String flags = "--aht 180s --agents " + agents;
    Qtide day = run("forecast", file, flags + " --initial steady");
    Qtide rest = Qtide.run("steady --interval 1h --calls " + calls + " " + flags);
    assertEquals("exact", day.texts("method").get(0));
    assertEquals(rest.numbers("service_level")[0], day.numbers("service_level")[1], 1e-4);
    assertEquals(1, day.numbers("asa")[1] / rest.numbers("asa")[0], 1e-3);
  }

  /** The limit's service level is 0.03 or more too low from the second hour on. */
  @Test
  void theWarningCoversEveryHourOfASlowQueue() {
    var week = new StringBuilder("start,calls\n");
    for (int hour = 0; hour < 168; hour++) {
      week.append(LocalDateTime.of(2026, 3, 2, 0, 0).plusHours(hour)).append(",1990\n");
    }
    Qtide run =
        Qtide.pipe(week.toString(), "forecast - --aht 180s --agents 100 --method skew").succeeded();
    assertEquals(168, figure(run, "wrong for service_level in (\\d+) intervals"));
  }
}
