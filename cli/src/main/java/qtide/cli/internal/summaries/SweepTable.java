package qtide.cli.internal.summaries;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import qtide.cli.internal.output.TextFormat;
import qtide.planning.internal.questions.Amount;
import qtide.planning.internal.questions.Sweep;
import qtide.planning.internal.questions.SweepRow;
import qtide.profiles.Table;

/** The rows of a sweep's runs, as one table and as curves. */
public final class SweepTable {
  private static final int MOST_COLUMNS = 14;

  /** One queue's rows, or those of all together, against the first sweep. */
  public record Curves(Optional<String> queue, List<Sweep> sweeps, List<Point> points) {}

  /** A run's rows for one queue, with the number of its value in each sweep. */
  public record Point(List<Integer> values, SweepRow row) {}

  private final List<Sweep> sweeps;
  private final List<Point> points = new ArrayList<>();

  public SweepTable(List<Sweep> sweeps) {
    this.sweeps = sweeps;
  }

  public void add(List<Integer> values, List<SweepRow> rows) {
    rows.forEach(row -> points.add(new Point(values, row)));
  }

  /**
   * The queue, the swept keys and the figures. A key whose name a figure has too is led by {@code
   * swept_}.
   *
   * @param asWritten whether the keys' values are text for people, and not numbers in the columns'
   *     usual units
   */
  public Table table(boolean asWritten) {
    List<Point> shown = points.stream().filter(point -> !point.row.isTotal()).toList();
    Table all =
        Table.stacked(
            "queue",
            shown.stream().map(point -> point.row.queue().orElse("")).toList(),
            shown.stream().map(point -> point.row.figures()).toList());
    Table.Builder table = Table.builder();
    if (shown.stream().anyMatch(point -> point.row.queue().isPresent())) {
      table.add(all.columns().get(0));
    }
    for (int k = 0; k < sweeps.size(); k++) {
      Sweep sweep = sweeps.get(k);
      int axis = k;
      List<Integer> values =
          shown.stream()
              .flatMap(
                  point ->
                      Collections.nCopies(point.row.figures().rows(), point.values.get(axis))
                          .stream())
              .toList();
      String name = (all.has(sweep.name()) ? "swept_" : "") + sweep.name();
      List<Amount> amounts = sweep.amounts();
      table.add(
          asWritten || amounts.isEmpty()
              ? new Table.Text(name, values.stream().map(sweep.values()::get).toList())
              : new Table.Numbers(
                  name,
                  values.stream()
                      .mapToDouble(value -> amounts.get(value).value().doubleValue())
                      .toArray()));
    }
    all.columns().stream().skip(1).forEach(table::add);
    return table.build();
  }

  /** The first columns, and the agents and method of a steady state. */
  public static Table narrow(Table table) {
    List<String> names = table.columns().stream().map(Table.Column::name).toList();
    int last = table.has("method") && table.has("agents") ? names.indexOf("agents") : MOST_COLUMNS;
    return TextFormat.only(table, name -> names.indexOf(name) <= last || name.equals("method"));
  }

  /** Those of all queues together come first. */
  public List<Curves> curves() {
    var byQueue = new LinkedHashMap<Optional<String>, List<Point>>();
    points.stream()
        .sorted(Comparator.comparing(point -> !point.row.isTotal()))
        .forEach(
            point ->
                byQueue
                    .computeIfAbsent(
                        point.row.isTotal()
                            ? Optional.of("All queues together")
                            : point.row.queue(),
                        absent -> new ArrayList<>())
                    .add(point));
    return byQueue.entrySet().stream()
        .map(queue -> new Curves(queue.getKey(), sweeps, queue.getValue()))
        .toList();
  }

  /** The service level and the hours of a row. */
  public static String inWords(SweepRow row) {
    return TextFormat.percent(row.figures().numbers("service_level")[0], 1)
        + " answered in time, with "
        + ScheduleSummary.rounded(row.figures().numbers("agent_hours")[0])
        + " agent-hours"
        + (row.figures().has("stay_level")
            ? "; "
                + TextFormat.percent(row.figures().numbers("stay_level")[0], 1)
                + " leave in time"
            : "");
  }
}
