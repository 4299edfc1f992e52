package qtide.cli.internal.summaries;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import java.util.stream.Stream;
import qtide.cli.internal.output.Summary;
import qtide.cli.internal.output.TextFormat;
import qtide.planning.Forecast;
import qtide.planning.Measure;
import qtide.planning.Result;
import qtide.planning.internal.operation.Operation;
import qtide.planning.skills.SkillForecast;
import qtide.profiles.Decimals;
import qtide.profiles.Table;
import qtide.profiles.TimeAxis;
import qtide.ratefunctions.skills.CallType;

/** Forecasts for people to read. */
public final class ForecastText {

  /** Fewer callers than this are not worth a line. */
  private static final double FEW = 0.05;

  private static final Set<String> QUEUE_COLUMNS =
      Set.of(
          "queue",
          "group",
          "start",
          "calls",
          "agents",
          "scheduled",
          "avg_queue",
          "abandon_rate",
          "occupancy",
          "service_level",
          "asa",
          "blocked",
          "overtime",
          "visits",
          "stay",
          "stay_level");
  private static final int MAX_MOMENT_COLUMNS = 8;

  private ForecastText() {}

  public static boolean hasGroups(SkillForecast forecast) {
    return new Operation(forecast.centre(), forecast.grid()).hasGroups();
  }

  /**
   * Adds each queue's lines, and those of all together. The notes that queues share are said once.
   */
  public static void summarise(
      Summary summary,
      Optional<String> name,
      SkillForecast forecast,
      TimeAxis axis,
      double threshold) {
    List<CallType> calls = forecast.centre().calls();
    for (CallType type : calls) {
      Optional<String> queue = type.name().isEmpty() ? name : Optional.of(type.name());
      summary.find(
          queue,
          headline(forecast.queue(type.name()), axis, type.answerWithin(threshold))
              + stay(forecast.queue(type.name()), axis, type.stayWithin()));
      summary.warn(queue, warnings(forecast.queue(type.name())));
    }
    Forecast all = forecast.together();
    if (calls.size() > 1) {
      summary.total("all queues: " + figures(all, "in time") + stay(all, axis, Double.NaN));
    }
    closing(all, axis)
        .ifPresent(
            line -> {
              if (calls.size() > 1) {
                summary.total(line);
              } else {
                summary.find(name, line);
              }
            });
    calls.forEach(
        type -> forecast.queue(type.name()).notes().forEach(note -> summary.find(name, note)));
  }

  /** Adds a chain's method, its notes and its warnings. */
  public static void summarise(Summary summary, Optional<String> queue, Result chain) {
    summary.find(queue, "method " + chain.method());
    chain.notes().forEach(note -> summary.find(queue, note));
    summary.warn(queue, chain.warnings());
  }

  private static String headline(Forecast day, TimeAxis axis, double threshold) {
    return "method "
        + day.method()
        + ": "
        + figures(
            day,
            Double.isNaN(threshold)
                ? ""
                : "within " + Decimals.format(threshold) + (axis.isClock() ? "s" : ""));
  }

  private static String figures(Forecast day, String inTime) {
    String line = TextFormat.fixed(day.total(Measure.CALLS), 0) + " calls";
    if (day.total(Measure.VISITS) >= day.total(Measure.CALLS) + 0.5) {
      line =
          TextFormat.fixed(day.total(Measure.VISITS), 0)
              + " visits"
              + (day.total(Measure.CALLS) > 0 ? " from " + line : "");
    }
    if (day.figures().isAmple()) {
      return line + ", with ample agents";
    }
    if (!Double.isNaN(day.serviceLevel())) {
      line += ", " + TextFormat.percent(day.serviceLevel(), 1) + " answered " + inTime;
    }
    return line
        + (Double.isNaN(day.abandonRate())
            ? ""
            : ", " + TextFormat.percent(day.abandonRate(), 1) + " abandoned")
        + (Double.isNaN(day.total(Measure.BLOCKED))
            ? ""
            : ", "
                + TextFormat.percent(day.total(Measure.BLOCKED) / day.total(Measure.OFFERED), 1)
                + " blocked");
  }

  /** How long those who come into a network stay, if any do. */
  private static String stay(Forecast day, TimeAxis axis, double limit) {
    if (Double.isNaN(day.stay())) {
      return "";
    }
    return "; the mean stay is "
        + duration(day.stay(), axis)
        + (Double.isNaN(day.stayLevel())
            ? ""
            : ", and "
                + TextFormat.percent(day.stayLevel(), 1)
                + " leave "
                + (Double.isNaN(limit) ? "in time" : "within " + duration(limit, axis)));
  }

  private static String duration(double time, TimeAxis axis) {
    return axis.isClock()
        ? Decimals.format(Math.rint(time / 6) / 10) + "m"
        : TextFormat.fixed(time, 2);
  }

  /** The callers left at closing, and the agents' time beyond their staffing, if there are any. */
  private static Optional<String> closing(Forecast day, TimeAxis axis) {
    var line = new StringJoiner("; ");
    if (day.atClosing(Measure.MEAN_SYSTEM) >= FEW) {
      line.add(
          "at closing "
              + TextFormat.fixed(day.atClosing(Measure.MEAN_SYSTEM), 1)
              + " callers are left, "
              + TextFormat.fixed(day.atClosing(Measure.MEAN_QUEUE), 1)
              + " of them waiting"
              + (day.closings() > 1 ? ", on average over " + day.closings() + " closings" : ""));
      line.add(agentTime(day.workAfterClosing(), axis) + " of work after closing");
    }
    if (day.overtime() > 0) {
      line.add(agentTime(day.overtime(), axis) + " of overtime");
    }
    return line.length() == 0 ? Optional.empty() : Optional.of(line.toString());
  }

  /** A forecast's own warnings, and one for callers whom nobody stays to answer. */
  private static List<String> warnings(Forecast day) {
    var warnings = new ArrayList<>(day.warnings());
    if (day.neverAnswered() >= FEW) {
      warnings.add(
          TextFormat.fixed(day.neverAnswered(), 1)
              + " callers are never answered, because no agent stays after the last interval");
    }
    return warnings;
  }

  static String agentTime(double time, TimeAxis axis) {
    return hours(time, axis) + (axis.isClock() ? " agent-hours" : " units of agent time");
  }

  static String hours(double time, TimeAxis axis) {
    return Decimals.format(Math.rint(100 * (axis.isClock() ? time / 3600 : time)) / 100);
  }

  /** A planner's columns in clock time, and a researcher's moments otherwise. */
  public static Table narrow(Table table) {
    if (table.has("group")) {
      return table;
    }
    if (table.has("service_level")
        && Arrays.stream(table.numbers("service_level")).anyMatch(Double::isFinite)) {
      return TextFormat.only(table, name -> QUEUE_COLUMNS.contains(name) || wasAskedFor(name));
    }
    var shown = new HashSet<>(Set.of("queue", "end", "agents", "scheduled", "p_wait"));
    table.columns().stream()
        .map(Table.Column::name)
        .filter(
            name -> name.startsWith("mean_") || name.startsWith("var_") || name.startsWith("cov_"))
        .limit(MAX_MOMENT_COLUMNS)
        .forEach(shown::add);
    if (!table.has("end")) {
      shown.add("method");
    }
    return TextFormat.only(table, name -> shown.contains(name) || wasAskedFor(name));
  }

  private static boolean wasAskedFor(String column) {
    return Stream.of("lagcov_", "d_", "p_wait_", "service_level_", "asa_")
        .anyMatch(column::startsWith);
  }
}
