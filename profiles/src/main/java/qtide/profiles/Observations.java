package qtide.profiles;

import static qtide.profiles.internal.messages.SettingNames.setting;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import qtide.profiles.internal.cells.DecimalMarks;
import qtide.profiles.internal.cells.NumberColumn;
import qtide.profiles.internal.header.Columns;
import qtide.profiles.internal.header.InputTable;
import qtide.profiles.internal.header.ReadSettings;
import qtide.profiles.internal.header.Vocabulary;
import qtide.profiles.internal.messages.Notes;
import qtide.profiles.internal.sheet.Row;
import qtide.profiles.internal.sheet.Rows;
import qtide.profiles.internal.sheet.Source;

/**
 * Counts that were seen along independent paths of a chain.
 *
 * @param names those of the columns that were read
 * @param runs each path's rows, in order of time
 * @param notes lines for a summary
 */
public record Observations(List<String> names, List<List<Sample>> runs, List<String> notes) {
  private static final String TIME = "time";
  private static final String RUN = "run";

  /** What was seen at one time, by name. A blank cell has no entry. */
  public record Sample(double time, Map<String, Double> values) {
    public Sample {
      values = Map.copyOf(values);
    }
  }

  public Observations {
    names = List.copyOf(names);
    runs = runs.stream().map(List::copyOf).toList();
    notes = List.copyOf(notes);
  }

  /**
   * Reads a table with a column {@code time}, perhaps {@code run}, and any of the {@code wanted}.
   * The stream is left open, and messages call it {@code name}.
   */
  public static Observations read(
      InputStream in, String name, List<String> wanted, ReadOptions options) {
    var known = new ArrayList<>(wanted);
    known.addAll(List.of(TIME, RUN));
    ReadSettings settings = options.forModel(Set.copyOf(known)).settings();
    var notes = new Notes();
    try (Source source = Source.of(in, name)) {
      InputTable table = InputTable.of(source, settings, Vocabulary.PROFILE, notes);
      var all = new Columns(table, settings.columns(), known, List.of(), notes);
      var marks = new DecimalMarks(table, settings.decimal(), notes);
      var columns = new LinkedHashMap<String, NumberColumn>();
      for (String each : known) {
        int column =
            all.isChosen(each)
                ? all.chosen(each).stream().findFirst().orElse(Columns.NONE)
                : all.withHeader(each);
        // A model may tell k from K.
        if (column != Columns.NONE
            && (all.isChosen(each)
                || table.heading(column).text().equals(each)
                || !known.contains(table.heading(column).text()))) {
          columns.put(each, new NumberColumn(table, column, marks));
          notes.column(each, table.label(column), "");
        }
      }
      for (int column = 0; column < table.width(); column++) {
        int index = column;
        if (columns.values().stream().noneMatch(each -> each.index() == index)) {
          notes.add(
              "warning: the model has nothing called "
                  + table.label(column)
                  + ", so that column was left unread");
        }
      }
      NumberColumn time = columns.remove(TIME);
      if (time == null) {
        throw all.missing("\"time\"", "name it with " + setting("column") + " time=HEADER");
      }
      NumberColumn run = columns.remove(RUN);
      return new Observations(
          List.copyOf(columns.keySet()), runs(table, time, run, columns), notes.lines());
    } catch (IOException | UncheckedIOException e) {
      throw Source.unreadable(name, e);
    }
  }

  private static List<List<Sample>> runs(
      InputTable table,
      NumberColumn time,
      @Nullable NumberColumn run,
      Map<String, NumberColumn> columns)
      throws IOException {
    var runs = new LinkedHashMap<String, TreeMap<Double, Sample>>();
    try (Rows rows = table.open()) {
      for (Row row = rows.next(); row != null; row = rows.next()) {
        table.requireWidth(row);
        var values = new HashMap<String, Double>();
        for (var column : columns.entrySet()) {
          if (!column.getValue().isMissing(row)) {
            values.put(column.getKey(), column.getValue().number(row));
          }
        }
        if (run != null && run.isMissing(row)) {
          throw run.fault(row, "names no run");
        }
        var sample = new Sample(time.count(row) + 0.0, values);
        if (runs.computeIfAbsent(run == null ? "" : row.get(run.index()), unused -> new TreeMap<>())
                .put(sample.time(), sample)
            != null) {
          throw time.fault(
              row, "comes twice in one path; a column run tells independent paths apart");
        }
      }
    }
    return runs.values().stream().map(samples -> List.copyOf(samples.values())).toList();
  }
}
