package qtide.profiles.internal.header;

import static qtide.profiles.internal.messages.SettingNames.setting;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import qtide.profiles.InputException;
import qtide.profiles.internal.messages.Ambiguity;
import qtide.profiles.internal.messages.Notes;
import qtide.profiles.internal.sheet.CellKind;
import qtide.profiles.internal.sheet.DelimitedText;
import qtide.profiles.internal.sheet.Encoding;
import qtide.profiles.internal.sheet.Row;
import qtide.profiles.internal.sheet.Rows;
import qtide.profiles.internal.sheet.Sheet;
import qtide.profiles.internal.sheet.Source;
import qtide.profiles.internal.sheet.Workbook;
import qtide.profiles.internal.text.Numerals;

/** The headers of a file and the rows below them, with the first rows kept as a sample. */
public final class InputTable {
  private static final int SAMPLE_ROWS = 400;
  private static final int SAMPLE_CELLS = 50_000;

  private final Sheet body;
  private final List<Heading> headings;
  private final int headerLine;
  private final List<Row> sample = new ArrayList<>();
  private final boolean sampleIsAll;
  private final @Nullable CellKind[] contents;
  private final Map<Integer, String> units = new HashMap<>();
  private boolean blankIsZero;

  /** The header line is 0 when the file has no header, and all the headings are then blank. */
  public InputTable(Sheet body, List<Heading> headings, int headerLine) throws IOException {
    this.body = body;
    this.headings = new ArrayList<>(headings);
    this.headerLine = headerLine;
    this.contents = new CellKind[headings.size()];
    try (Rows rows = body.open()) {
      Row row = rows.next();
      for (int cells = 0; row != null && sample.size() < SAMPLE_ROWS && cells < SAMPLE_CELLS; ) {
        sample.add(row);
        cells += row.size();
        row = rows.next();
      }
      this.sampleIsAll = row == null;
    }
  }

  /** Finds the table in text, or in the one sheet of a workbook that has one. */
  public static InputTable of(
      Source source, ReadSettings options, Vocabulary vocabulary, Notes notes) throws IOException {
    if (source.startsWith(0xd0, 0xcf, 0x11, 0xe0) || source.startsWith(9, 4, 6, 0)) {
      throw new InputException(
          source.name()
              + ": this is an old .xls workbook, or one with a password; open it and save as .xlsx"
              + " or CSV");
    }
    List<Sheet> sheets =
        source.startsWith('P', 'K', 3, 4)
            ? Workbook.sheets(source, options.sheet())
            : List.of(
                new DelimitedText(source.name(), Encoding.of(source, options.encoding(), notes)));
    InputTable table =
        sheets.size() == 1
            ? new HeaderSearch(sheets.get(0), options, vocabulary).table()
            : onlyTable(source.name(), sheets, options, vocabulary);
    if (table.sample.isEmpty()) {
      throw new InputException(
          table.name()
              + (table.hasHeader() ? ": there are no rows below the header" : ": it is empty"));
    }
    if (sheets.size() > 1) {
      notes.add("read " + table.name() + ", the only one with a table");
    }
    return table;
  }

  private static InputTable onlyTable(
      String name, List<Sheet> sheets, ReadSettings options, Vocabulary vocabulary)
      throws IOException {
    var tables = new ArrayList<InputTable>();
    for (Sheet sheet : sheets) {
      InputTable table = new HeaderSearch(sheet, options, vocabulary).table();
      if (table.mayHoldTimes()) {
        tables.add(table);
      }
    }
    if (tables.size() != 1) {
      var names = new ArrayList<String>();
      for (Sheet sheet :
          tables.isEmpty() ? sheets : tables.stream().map(InputTable::body).toList()) {
        names.add(sheet.name().substring((name + " sheet ").length()));
      }
      throw new InputException(
          name
              + (tables.isEmpty() ? ": no sheet has" : ": several sheets have")
              + " a table with times; choose with "
              + setting("sheet")
              + " from "
              + String.join(", ", names));
    }
    return tables.get(0);
  }

  private boolean mayHoldTimes() {
    for (int column = 0; column < width() && width() > 1; column++) {
      Role role = heading(column).role();
      boolean named = role == Role.START || role == Role.HOUR || role == Role.ARRIVAL;
      CellKind content = content(column);
      if (content == CellKind.CLOCK
          || (named && content.isData())
          || CellKind.of(heading(column).text()) == CellKind.CLOCK) {
        return true;
      }
    }
    return false;
  }

  public String name() {
    return body.name();
  }

  public Sheet body() {
    return body;
  }

  public boolean hasHeader() {
    return headerLine > 0;
  }

  public int headerLine() {
    return headerLine;
  }

  public int width() {
    return headings.size();
  }

  public Heading heading(int column) {
    return headings.get(column);
  }

  /** Corrects what a header seemed to mean, once the column's values have shown better. */
  public void reinterpret(int column, Heading meaning) {
    headings.set(column, meaning.under(heading(column).text()));
  }

  /** The unit of the column's bare durations, or the empty string if nothing has named one. */
  public String unit(int column) {
    return units.getOrDefault(column, heading(column).unit(""));
  }

  /** Gives a unit to a column that has none. */
  public void assumeUnit(int column, String unit) {
    setUnit(column, unit(column).isEmpty() ? unit : unit(column));
  }

  public void setUnit(int column, String unit) {
    units.put(column, unit);
  }

  /** Whether the file leaves a count blank where it is zero. */
  public boolean blankIsZero() {
    return blankIsZero;
  }

  public void setBlankIsZero(boolean blankIsZero) {
    this.blankIsZero = blankIsZero;
  }

  public List<Row> sample() {
    return sample;
  }

  /** The columns that pass a test, from the left. */
  public List<Integer> columns(IntPredicate test) {
    return IntStream.range(0, width()).filter(test).boxed().toList();
  }

  /** The number of sampled rows whose cell in the column passes a test. */
  public long count(int column, Predicate<String> test) {
    return sample.stream().filter(row -> test.test(row.get(column))).count();
  }

  /** What the column holds in the sample. */
  public CellKind content(int column) {
    CellKind content = contents[column];
    if (content == null) {
      content = CellKind.of(sample, column);
      contents[column] = content;
    }
    return content;
  }

  /** Whether the column has no value in any row. */
  public boolean isBlank(int column) throws IOException {
    if (content(column) != CellKind.BLANK) {
      return false;
    }
    try (Rows rows = open()) {
      for (Row row = rows.next(); row != null; row = rows.next()) {
        if (!Numerals.isMissing(row.get(column))) {
          return false;
        }
      }
    }
    return true;
  }

  /** A pass over all the rows below the header. */
  public Rows open() throws IOException {
    if (!sampleIsAll) {
      return body.open();
    }
    return new Rows() {
      private int next;

      @Override
      public @Nullable Row next() {
        return next < sample.size() ? sample.get(next++) : null;
      }

      @Override
      public void close() {}
    };
  }

  /** The header in quotes, or the column's number where it has none. */
  public String label(int column) {
    String text = heading(column).text();
    return text.isEmpty() ? "column " + (column + 1) : Row.quote(text);
  }

  /** The header by which the user can choose a column, or its number where that would not do. */
  public String choice(int column) {
    String text = heading(column).text();
    boolean unique =
        headings.stream().filter(each -> each.text().equalsIgnoreCase(text)).count() == 1;
    return unique && text.matches("[^\"=$`\\p{Cc}]{1,60}") ? text : String.valueOf(column + 1);
  }

  /** The setting that takes the column as {@code name}, for a message. */
  public String flag(String name, int column) {
    return setting("column") + " " + name + "=\"" + choice(column) + '"';
  }

  /** A choice of several columns, in quotes. */
  public String choice(List<Integer> columns, String sign) {
    return columns.stream().map(this::choice).collect(Collectors.joining(sign, "\"", "\""));
  }

  /** Such as {@code monday.csv line 14, column "Calls Offered"}. */
  public String place(int line, int column) {
    String label = column < 0 ? "" : label(column);
    return name()
        + " line "
        + line
        + (label.startsWith("\"") ? ", column " : column < 0 ? "" : ", ")
        + label;
  }

  /** A fault of one cell, with its place and its value before the {@code cause}. */
  public InputException fault(Row row, int column, String cause) {
    String value = row.get(column);
    String place =
        !row.origin().isEmpty() && column >= width() - 2
            ? place(row.line(), -1) + ", column " + Row.quote(row.origin())
            : place(row.line(), column);
    if (value.equals(Row.UNCALCULATED)) {
      return Ambiguity.of(
          new InputException(
              place
                  + ": the formula was never calculated; open the workbook, recalculate and save"
                  + " it"));
    }
    return new InputException(
        place + ": " + (value.isEmpty() ? "a blank cell" : Row.quote(value)) + " " + cause);
  }

  /** Whether a row runs past the header, as when a decimal comma has split a number. */
  boolean isTooWide(Row row) {
    return row.size() > width() && row.width() > width();
  }

  public void requireWidth(Row row) {
    if (isTooWide(row)) {
      throw new InputException(
          place(row.line(), Columns.NONE)
              + ": "
              + Row.quote(row.get(row.width() - 1))
              + " lies past the last column; a separator that is not in quotes may have split a"
              + " number or a name");
    }
  }
}
