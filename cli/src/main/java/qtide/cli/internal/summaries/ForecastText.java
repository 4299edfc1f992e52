package qtide.cli.internal.summaries;

import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import qtide.cli.internal.output.TextFormat;
import qtide.planning.Forecast;
import qtide.planning.Measure;
import qtide.planning.Result;
import qtide.profiles.Decimals;
import qtide.profiles.Table;
import qtide.profiles.TimeAxis;

/** Forecasts for people to read. */
public final class ForecastText {
  private static final Set<String> QUEUE_COLUMNS =
      Set.of(
          "queue",
          "start",
          "calls",
          "agents",
          "scheduled",
          "avg_queue",
          "abandon_rate",
          "occupancy",
          "service_level",
          "asa");
  private static final int MAX_MOMENT_COLUMNS = 8;

  private ForecastText() {}

  public static String headline(Result result, TimeAxis axis, double threshold) {
    String line = "method " + result.method();
    if (!(result instanceof Forecast day)) {
      return line;
    }
    line += ": " + TextFormat.fixed(day.total(Measure.CALLS), 0) + " calls";
    if (!Double.isNaN(day.serviceLevel())) {
      line +=
          ", "
              + TextFormat.percent(day.serviceLevel(), 1)
              + " answered within "
              + Decimals.format(threshold)
              + (axis.isClock() ? "s" : "");
    }
    return line
        + (Double.isNaN(day.abandonRate())
            ? ""
            : ", " + TextFormat.percent(day.abandonRate(), 1) + " abandoned");
  }

  /** A planner's columns in clock time, and a researcher's moments otherwise. */
  public static Table narrow(Table table) {
    if (table.has("service_level")
        && Arrays.stream(table.numbers("service_level")).anyMatch(Double::isFinite)) {
      return TextFormat.only(table, QUEUE_COLUMNS::contains);
    }
    var shown = new HashSet<>(Set.of("queue", "end", "agents", "scheduled", "p_wait"));
    table.columns().stream()
        .map(Table.Column::name)
        .filter(
            name -> name.startsWith("mean_") || name.startsWith("var_") || name.startsWith("cov_"))
        .limit(MAX_MOMENT_COLUMNS)
        .forEach(shown::add);
    return TextFormat.only(table, shown::contains);
  }
}
