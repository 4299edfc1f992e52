package qtide.profiles.internal.cells;

import java.io.IOException;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import qtide.profiles.FormulaGuard;
import qtide.profiles.internal.header.Columns;
import qtide.profiles.internal.header.Role;
import qtide.profiles.internal.messages.Notes;
import qtide.profiles.internal.sheet.Row;
import qtide.profiles.internal.text.Cursor;

/** Tells which queue a row belongs to. Weekdays without dates are solved apart, like queues. */
public final class QueueNames {
  private final List<Integer> columns = new ArrayList<>();
  private final String[] above;
  private final Notes notes;

  /** The weekday is a column, or {@link Columns#NONE}. */
  public QueueNames(Columns all, int weekday, Notes notes) throws IOException {
    this.notes = notes;
    boolean chosen = all.isChosen("queue");
    for (int column : all.candidates(Role.QUEUE)) {
      if (!all.table().isBlank(column)) {
        columns.add(column);
      }
    }
    if (!chosen && !columns.isEmpty()) {
      columns.retainAll(List.of(all.best("queue", columns)));
    }
    if (weekday != Columns.NONE) {
      columns.add(weekday);
    }
    this.above = new String[columns.size()];
    if (!columns.isEmpty()) {
      notes.column("queue", all.labels(columns, " + "), "");
    }
  }

  public List<Integer> columns() {
    return columns;
  }

  /** Without a column, the name in the title of the row's section, which may be empty. */
  public String of(Row row) {
    String name = columns.isEmpty() ? row.section().queue() : "";
    for (int i = 0; i < above.length; i++) {
      String cell = row.get(columns.get(i));
      if (cell.isEmpty() && above[i] != null) {
        notes.add("a blank queue was taken to be the queue above it");
        cell = above[i];
      }
      above[i] = cell.isEmpty() ? "(blank)" : cell;
      name = i == 0 ? above[i] : name + " " + above[i];
    }
    return clean(name);
  }

  private static String clean(String name) {
    for (int i = 0; i < name.length(); i++) {
      if (name.charAt(i) < ' ' || name.charAt(i) > '~') {
        String plain = name.replaceAll("\\e\\[[0-9;]*m", "").replaceAll("\\p{Cc}+", " ");
        return unguard(Normalizer.normalize(plain, Normalizer.Form.NFC).strip());
      }
    }
    return unguard(name);
  }

  /** Warns of names that may be one queue, typed in two ways. */
  public void checkSpellings(Collection<String> names) {
    var seen = new HashMap<String, String>();
    for (String name : names) {
      String key = Cursor.fold(name).toLowerCase(Locale.ROOT).replace(" ", "").replace(".", "");
      String twin = seen.put(key, name);
      if (twin != null) {
        notes.add(
            "warning: " + Row.quote(twin) + " and " + Row.quote(name) + " are separate queues");
        return;
      }
    }
  }

  /** Removes the apostrophe that {@link FormulaGuard} put before a name. */
  private static String unguard(String cell) {
    boolean guarded = cell.startsWith("'") && FormulaGuard.guard(cell.substring(1)).equals(cell);
    return guarded ? cell.substring(1) : cell;
  }
}
