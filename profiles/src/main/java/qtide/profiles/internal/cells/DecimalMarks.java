package qtide.profiles.internal.cells;

import static java.util.Objects.requireNonNull;
import static qtide.profiles.internal.messages.SettingNames.setting;

import java.io.IOException;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import qtide.profiles.DecimalMark;
import qtide.profiles.Decimals;
import qtide.profiles.internal.header.Columns;
import qtide.profiles.internal.header.Heading;
import qtide.profiles.internal.header.InputTable;
import qtide.profiles.internal.header.Role;
import qtide.profiles.internal.messages.Ambiguity;
import qtide.profiles.internal.messages.Notes;
import qtide.profiles.internal.sheet.CellKind;
import qtide.profiles.internal.sheet.Row;
import qtide.profiles.internal.sheet.Rows;
import qtide.profiles.internal.text.Numerals;

/** Settles what {@code 1,234} means, from the other numbers of its column or else of its file. */
public final class DecimalMarks {
  private final InputTable table;
  private final @Nullable DecimalMark chosen;
  private final Notes notes;
  private final Map<Integer, Set<DecimalMark>> seen = new HashMap<>();
  private int clockColumn = Columns.NONE;
  private boolean sampled;
  private boolean searched;

  public DecimalMarks(InputTable table, @Nullable DecimalMark chosen, Notes notes) {
    this.table = table;
    this.chosen = chosen;
    this.notes = notes;
  }

  @Nullable DecimalMark chosen() {
    return chosen;
  }

  /** Keeps a column of times such as 10.30 from counting as evidence. */
  void disregard(int column) {
    clockColumn = column;
  }

  /** The mark for a cell that is a different number under each. */
  DecimalMark settle(Row row, int column) throws IOException {
    String text = row.get(column);
    if (!sampled) {
      for (Row early : table.sample()) {
        observe(early);
      }
      sampled = true;
    }
    boolean usual = table.body().isCommaSeparated() && text.indexOf(',') < 0;
    if (usual && !evidence(column).contains(DecimalMark.COMMA)) {
      return DecimalMark.POINT;
    }
    if (!seen.containsKey(column) && !searched) {
      search(column);
    }
    Set<DecimalMark> marks = evidence(column);
    if (marks.size() != 1) {
      throw Ambiguity.of(
          table.fault(
              row,
              column,
              "is "
                  + Decimals.format(Numerals.parse(text, DecimalMark.POINT))
                  + " with "
                  + setting("decimal")
                  + " point and "
                  + Decimals.format(Numerals.parse(text, DecimalMark.COMMA))
                  + " with "
                  + setting("decimal")
                  + " comma, and nothing in the file says which"),
          "decimal",
          "");
    }
    DecimalMark mark = marks.iterator().next();
    String value = Decimals.format(Numerals.parse(text, mark));
    if (!value.equals(text)) {
      notes.add(Row.quote(text) + " was read as " + value + ", like the file's other numbers");
    }
    return mark;
  }

  private void search(int column) throws IOException {
    try (Rows rows = table.open()) {
      for (Row row = rows.next(); row != null; row = rows.next()) {
        observe(row);
        if (seen.containsKey(column)) {
          return;
        }
      }
    }
    searched = true;
  }

  private void observe(Row row) {
    for (int column = 0; column < Math.min(row.size(), table.width()); column++) {
      String cell = row.get(column);
      boolean marked = cell.indexOf('.') >= 0 || cell.indexOf(',') >= 0;
      // Names, codes and versions are no evidence.
      if (marked && column != clockColumn && (cell.endsWith("%") || isQuantity(column))) {
        DecimalMark mark = Numerals.onlyMark(cell.replace("%", "").strip());
        if (mark != null) {
          seen.putIfAbsent(column, EnumSet.noneOf(DecimalMark.class));
          requireNonNull(seen.get(column)).add(mark);
        }
      }
    }
  }

  private boolean isQuantity(int column) {
    Heading heading = table.heading(column);
    return table.content(column) != CellKind.TEXT
        && heading.role() != Role.QUEUE
        && !heading.says("id");
  }

  private Set<DecimalMark> evidence(int column) {
    Set<DecimalMark> all = EnumSet.noneOf(DecimalMark.class);
    for (Set<DecimalMark> marks : seen.values()) {
      all.addAll(marks);
    }
    return seen.getOrDefault(column, all);
  }
}
