package qtide.profiles.internal.cells;

import java.io.IOException;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import qtide.profiles.FormulaGuard;
import qtide.profiles.internal.header.Columns;
import qtide.profiles.internal.header.Heading;
import qtide.profiles.internal.header.InputTable;
import qtide.profiles.internal.header.Role;
import qtide.profiles.internal.messages.Notes;
import qtide.profiles.internal.sheet.CellKind;
import qtide.profiles.internal.sheet.Row;
import qtide.profiles.internal.text.Cursor;

/** Tells which queue a row belongs to. Weekdays without dates are solved apart, like queues. */
public final class QueueNames {
  /** The queue of rows that name none. */
  public static final String BLANK = "(blank)";

  private final List<Integer> columns = new ArrayList<>();
  private final InputTable table;
  private final boolean isGuess;
  private final boolean fillsDown;
  private final String[] above;
  private final Notes notes;

  /**
   * Finds the columns that name a queue.
   *
   * @param weekday a column, or {@link Columns#NONE}
   * @param alwaysFillsDown whether a blank is the name above it even where names are repeated
   */
  public QueueNames(Columns all, int weekday, boolean alwaysFillsDown, Notes notes)
      throws IOException {
    this.table = all.table();
    this.notes = notes;
    boolean chosen = all.isChosen("queue");
    for (int column : all.candidates(Role.QUEUE)) {
      if (!chosen && isYesOrNo(column)) {
        notes.add(table.label(column) + " says yes or no, and was not taken for a queue");
      } else if (!table.isBlank(column)) {
        columns.add(column);
      }
    }
    if (!chosen && !columns.isEmpty()) {
      columns.retainAll(List.of(all.best("queue", columns)));
    }
    this.isGuess = !chosen && !columns.isEmpty() && table.heading(columns.get(0)).says("team");
    this.fillsDown = alwaysFillsDown || columns.isEmpty() || looksMerged(columns.get(0));
    if (weekday != Columns.NONE) {
      columns.add(weekday);
    }
    this.above = new String[columns.size()];
    if (!columns.isEmpty()) {
      notes.column("queue", all.labels(columns, " + "), "");
    }
  }

  /** Under a header such as Queue or Group, 0 and 1 are more likely names. */
  private boolean isYesOrNo(int column) {
    Heading heading = table.heading(column);
    boolean mayBeNames =
        table.content(column) == CellKind.NUMBER
            && (!heading.says("team")
                || heading.says("id")
                || heading.text().equalsIgnoreCase("group"));
    return !heading.isOwnName() && !mayBeNames && YesOrNo.fills(table.sample(), column);
  }

  /** Merged cells name a queue once above its rows, and leave most cells blank. */
  private boolean looksMerged(int column) {
    List<String> names =
        table.sample().stream()
            .map(row -> row.get(column))
            .filter(name -> !name.isEmpty())
            .toList();
    return 2 * names.size() < table.sample().size() && new HashSet<>(names).size() == names.size();
  }

  /** Whether the header, such as Campaign or Team, could also label periods of one queue. */
  public boolean isGuess() {
    return isGuess;
  }

  public List<Integer> columns() {
    return columns;
  }

  /** Without a column, the name in the title of the row's section, which may be empty. */
  public String of(Row row) {
    String name = columns.isEmpty() ? row.section().queue() : "";
    for (int i = 0; i < above.length; i++) {
      String cell = row.get(columns.get(i));
      if (cell.equals(Row.UNCALCULATED)) {
        throw table.fault(row, columns.get(i), "is no name");
      }
      if (cell.isEmpty() && above[i] != null && fillsDown) {
        notes.add("a blank queue was taken to be the queue above it");
        cell = above[i];
      }
      above[i] = cell.isEmpty() ? BLANK : cell;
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

  /** What is the same in two ways of typing a name. */
  public static String spelling(String name) {
    return Cursor.fold(name).toLowerCase(Locale.ROOT).replace(" ", "").replace(".", "");
  }

  /** Warns of names that may be one queue, typed in two ways. */
  public void checkSpellings(Collection<String> names) {
    var seen = new HashMap<String, String>();
    for (String name : names) {
      String twin = seen.put(spelling(name), name);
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
