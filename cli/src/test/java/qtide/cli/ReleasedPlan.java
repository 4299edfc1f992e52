package qtide.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.Duration;
import java.time.LocalTime;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.apache.commons.csv.CSVRecord;

/**
 * What a plan, a schedule or a backtest owes to a release. A search may find other agents, but it
 * keeps the columns, meets each target that the release met, and costs hardly more.
 */
final class ReleasedPlan {
  private static final double MOST_COST_RATIO = 1.002;

  /** No search decides these. */
  private static final List<String> GIVEN_COLUMNS =
      List.of("queue", "group", "date", "plan", "start", "end", "calls", "calls_forecast", "aht");

  /** The column that each flag caps. */
  private static final Map<String, String> CAPS =
      Map.of(
          "--max-abandon",
          "abandon_rate",
          "--max-asa",
          "asa",
          "--max-wait-probability",
          "p_wait",
          "--max-occupancy",
          "occupancy",
          "--max-agents",
          "agents");

  /** The cost of an hour in the stored centres, where it is not 1. */
  private static final Map<String, Double> GROUP_COSTS = Map.of("senior", 1.2);

  private ReleasedPlan() {}

  /** Erlang's plans come from a formula, so they are held like forecasts. */
  static boolean isSearched(Transcript run) {
    String command = run.words().get(1);
    return command.equals("schedule")
        || command.equals("backtest")
        || (command.equals("staff") && !run.command().contains("--method erlang-"));
  }

  static void check(Transcript was, Transcript now) {
    if (was.words().contains("--format")) {
      assertEquals(layout(was), layout(now));
      return;
    }
    for (String section : List.of(Transcript.OUT, Transcript.WRITTEN)) {
      assertEquals(
          was.lines(section).stream().findFirst(), now.lines(section).stream().findFirst());
      boolean isShifts = section.equals(Transcript.OUT) && was.words().get(1).equals("schedule");
      if (!isShifts) {
        checkRows(was, was.rows(section), now.rows(section));
      }
    }
    double before = cost(was);
    assertTrue(
        before > 0 && cost(now) <= MOST_COST_RATIO * before,
        "the cost was " + before + ", and is " + cost(now));
  }

  private static List<String> layout(Transcript run) {
    return run.lines(Transcript.OUT).stream()
        .map(line -> line.replaceAll("\\d+(\\.\\d+)?([eE]-?\\d+)?", "0").replaceAll(" +", " "))
        .toList();
  }

  private static void checkRows(Transcript run, List<CSVRecord> was, List<CSVRecord> now) {
    assertEquals(was.size(), now.size());
    for (int i = 0; i < was.size(); i++) {
      CSVRecord before = was.get(i);
      CSVRecord after = now.get(i);
      for (String column : GIVEN_COLUMNS) {
        assertTrue(
            !before.isMapped(column) || ReleaseTest.agree(before.get(column), after.get(column)),
            column + " of " + after);
      }
      double floor = target(run, "--service-level");
      for (String column : List.of("service_level", "promised")) {
        assertTrue(
            !(number(before, column) >= floor) || number(after, column) >= floor,
            column + " of " + after);
      }
      CAPS.forEach(
          (flag, column) -> {
            double cap = target(run, flag);
            assertTrue(
                !(number(before, column) <= cap) || number(after, column) <= cap,
                column + " of " + after);
          });
    }
    double overall = target(run, "--overall-service-level");
    assertTrue(!(overallLevel(was) >= overall) || overallLevel(now) >= overall, "the day's level");
  }

  /** NaN if the command line sets none. */
  private static double target(Transcript run, String flag) {
    int at = run.words().indexOf(flag);
    if (at < 0) {
      return Double.NaN;
    }
    String text = run.words().get(at + 1);
    return Double.parseDouble(text.replaceAll("[%s]", "")) / (text.endsWith("%") ? 100 : 1);
  }

  private static double overallLevel(List<CSVRecord> rows) {
    return sum(rows, row -> number(row, "calls") * number(row, "service_level"))
        / sum(rows, row -> number(row, "calls"));
  }

  /** The paid hours and the overtime. Each table has the columns of only some of these terms. */
  private static double cost(Transcript run) {
    List<CSVRecord> rows = run.rows(Transcript.OUT);
    return sum(rows, ReleasedPlan::staffedCost)
        + sum(rows, row -> number(row, "cost"))
        + sum(rows, row -> number(row, "agent_hours"))
        + sum(rows, row -> number(row, "overtime"))
        + sum(run.rows(Transcript.WRITTEN), row -> number(row, "overtime"));
  }

  private static double staffedCost(CSVRecord row) {
    if (!row.isMapped("agents")) {
      return 0;
    }
    double hours =
        Duration.between(clock(row.get("start")), clock(row.get("end"))).toMinutes() / 60.0;
    return hours
        * number(row, "agents")
        * GROUP_COSTS.getOrDefault(row.isMapped("group") ? row.get("group") : "", 1.0);
  }

  private static LocalTime clock(String time) {
    return LocalTime.parse(time.substring(time.indexOf(' ') + 1));
  }

  private static double sum(List<CSVRecord> rows, ToDoubleFunction<CSVRecord> term) {
    return rows.stream().mapToDouble(term).filter(Double::isFinite).sum();
  }

  /** NaN for a missing column or an empty cell. */
  private static double number(CSVRecord row, String column) {
    return row.isMapped(column) && !row.get(column).isEmpty()
        ? Double.parseDouble(row.get(column))
        : Double.NaN;
  }
}
