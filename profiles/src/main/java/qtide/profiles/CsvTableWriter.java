package qtide.profiles;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;

/** Writes tables as CSV, one after another under a single header. */
public final class CsvTableWriter {
  private static final int CHUNK = 1 << 15;

  private final Appendable out;
  private List<String> header = List.of();

  /** The caller flushes and closes {@code out}. */
  public CsvTableWriter(Appendable out) {
    this.out = out;
  }

  /**
   * Writes the rows, after the header if this is the first table.
   *
   * @throws UncheckedIOException if the output fails
   */
  public void write(Table table) {
    var text = new StringBuilder();
    appendHeaderOnce(text, table);
    List<Table.Column> columns = table.columns();
    for (int row = 0; row < table.rows(); row++) {
      for (int i = 0; i < columns.size(); i++) {
        appendCell(text, columns.get(i), row);
        text.append(i + 1 < columns.size() ? ',' : '\n');
      }
      if (text.length() > CHUNK) {
        drain(text);
      }
    }
    drain(text);
  }

  private void appendHeaderOnce(StringBuilder text, Table table) {
    var names = new ArrayList<String>();
    for (Table.Column column : table.columns()) {
      names.add(column.name());
    }
    if (header.isEmpty()) {
      header = names;
      for (int i = 0; i < names.size(); i++) {
        appendText(text, names.get(i));
        text.append(i + 1 < names.size() ? ',' : '\n');
      }
    } else if (!header.equals(names)) {
      throw new IllegalArgumentException("columns " + names + " do not fit the header " + header);
    }
  }

  private static void appendCell(StringBuilder text, Table.Column column, int row) {
    if (column instanceof Table.Numbers numbers) {
      Decimals.append(text, numbers.get(row));
    } else if (column instanceof Table.Times times) {
      if (!Double.isNaN(times.get(row))) {
        text.append(times.axis().format(times.get(row)));
      }
    } else {
      appendText(text, ((Table.Text) column).values().get(row));
    }
  }

  private static void appendText(StringBuilder text, String value) {
    String cell = FormulaGuard.guard(value);
    for (int i = 0; i < cell.length(); i++) {
      char c = cell.charAt(i);
      // Spreadsheets in many locales split at semicolons, which could expose a formula.
      if (c == ',' || c == '"' || c == ';' || c < ' ') {
        text.append('"').append(cell.replace("\"", "\"\"")).append('"');
        return;
      }
    }
    text.append(cell);
  }

  private void drain(StringBuilder text) {
    try {
      out.append(text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    text.setLength(0);
  }
}
