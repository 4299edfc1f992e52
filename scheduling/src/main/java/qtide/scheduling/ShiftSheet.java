package qtide.scheduling;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import qtide.profiles.FormulaGuard;
import qtide.profiles.InputException;
import qtide.profiles.internal.cells.NonDataRows;
import qtide.profiles.internal.messages.Notes;
import qtide.profiles.internal.sheet.DelimitedText;
import qtide.profiles.internal.sheet.Encoding;
import qtide.profiles.internal.sheet.InputLimits;
import qtide.profiles.internal.sheet.Row;
import qtide.profiles.internal.sheet.Rows;
import qtide.profiles.internal.sheet.Sheet;
import qtide.profiles.internal.sheet.Source;
import qtide.profiles.internal.sheet.Workbook;

/** The rows of a shifts file as text, under the columns that its header names. */
record ShiftSheet(String name, List<String> header, List<Row> rows) {
  /** Titles may stand above the header, for so many rows. */
  private static final int LATEST_HEADER = 30;

  private static final int MOST_ROWS = 200_000;

  /** The first sheet that has a header of shifts, if any has. */
  static Optional<ShiftSheet> of(Source source) throws IOException {
    List<Sheet> sheets =
        source.startsWith('P', 'K', 3, 4)
            ? Workbook.sheets(source, null)
            : List.of(new DelimitedText(source.name(), Encoding.of(source, null, new Notes())));
    for (Sheet sheet : sheets) {
      try (Rows rows = sheet.open()) {
        Row row = rows.next();
        for (int seen = 0; row != null && seen < LATEST_HEADER; seen++, row = rows.next()) {
          List<String> header =
              Arrays.stream(row.toArray()).map(cell -> cell.toLowerCase(Locale.ROOT)).toList();
          if (header.contains("start")
              && header.contains("end")
              && !header.contains("agents")
              && (header.contains("shift") || header.contains("breaks"))) {
            return Optional.of(new ShiftSheet(sheet.name(), header, body(sheet, header, rows)));
          }
        }
      }
    }
    return Optional.empty();
  }

  /** Leaves out blank rows, totals, comments and the header where it is repeated. */
  private static List<Row> body(Sheet sheet, List<String> header, Rows rows) throws IOException {
    var body = new ArrayList<Row>();
    for (Row row = rows.next(); row != null; row = rows.next()) {
      String start = row.get(header.indexOf("start"));
      boolean isAside =
          start.isEmpty()
              && row.get(header.indexOf("end")).isEmpty()
              && (row.width() <= 1 || Arrays.stream(row.toArray()).anyMatch(NonDataRows::isTotal));
      if (isAside || start.equalsIgnoreCase("start") || row.get(0).startsWith("#")) {
        continue;
      }
      if (row.width() > header.size()) {
        throw new InputException(
            sheet.name()
                + " line "
                + row.line()
                + ": "
                + Row.quote(row.get(row.width() - 1))
                + " lies past the last column; put a cell that contains the separator in quotes");
      }
      if (body.size() == MOST_ROWS) {
        throw InputLimits.exceeded(sheet.name(), "a shifts file", MOST_ROWS, "rows");
      }
      body.add(row);
    }
    return body;
  }

  boolean has(String column) {
    return header.contains(column);
  }

  /**
   * A cell, without the apostrophe that kept it from being a formula. Empty if there is no such
   * column.
   */
  String text(Row row, String column) {
    String cell = row.get(header.indexOf(column));
    return cell.startsWith("'") && FormulaGuard.guard(cell.substring(1)).equals(cell)
        ? cell.substring(1)
        : cell;
  }

  String place(Row row) {
    return name + " line " + row.line();
  }

  InputException fault(Row row, String column, String cause) {
    String cell = text(row, column);
    return new InputException(
        place(row)
            + ", column \""
            + column
            + "\": "
            + (cell.isEmpty() ? "a blank cell" : Row.quote(cell))
            + " "
            + cause);
  }
}
