package qtide.cli.internal.commands;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import qtide.cli.Qtide;

/** Shift ends, outages, closings, slow work and chat, with figures from a separate program. */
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
    assertEquals(0.94407, day.numbers("abandoned")[1], 1e-5);
    assertEquals(0.737932, day.numbers("service_level")[1], 1e-6);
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
    assertEquals(4.41, run("forecast", "ramp", "--patience 5m").numbers("answered")[4], 0.02);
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
    assertEquals(59.2, figure(run("forecast", "closing", "--patience 10m"), "(\\S+)% abandoned"));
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

  @ParameterizedTest
  @CsvSource({
    "0.796523, offered",
    "0.858727, exclude-short",
    "0.816581, exclude-short --short-abandon 5s",
    "0.868960, credit-short",
    "0.896763, answered"
  })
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
    assertEquals(8.7229, day.numbers("blocked")[0], 1e-4);
  }

  @Test
  void chatAgentsHoldSeveralContacts() {
    Qtide plan = run("staff", "chat", "--service-level 80% --answer-within 30s");
    assertArrayEquals(new double[] {7, 9}, plan.numbers("agents"));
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
