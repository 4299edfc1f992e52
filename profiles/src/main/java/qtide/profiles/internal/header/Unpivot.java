package qtide.profiles.internal.header;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import qtide.profiles.internal.sheet.CellKind;
import qtide.profiles.internal.sheet.InputLimits;
import qtide.profiles.internal.sheet.Row;
import qtide.profiles.internal.sheet.Rows;
import qtide.profiles.internal.sheet.Sheet;
import qtide.profiles.internal.text.PlainNumber;

/** A table with days, times of day or queues as columns, seen as one row for each of those. */
public final class Unpivot implements Sheet {
  /** The columns of one day, time or queue. */
  record Slice(String label, List<Integer> columns) {}

  private final InputTable wide;
  private final List<Integer> kept;
  private final List<Slice> spread;

  /** Each row has the kept cells, then the label of a slice, then the cells of that slice. */
  Unpivot(InputTable wide, List<Integer> kept, List<Slice> spread) {
    this.wide = wide;
    this.kept = kept;
    this.spread = spread;
  }

  /** The long form of a wide table, whose cells hold {@code role}; any other table as it is. */
  public static InputTable ifWide(InputTable table, Role role) throws IOException {
    var kept = new ArrayList<Integer>();
    var spread = new ArrayList<Integer>();
    var headings = new ArrayList<Heading>();
    String[] headers = new String[table.width()];
    for (int i = 0; i < headers.length; i++) {
      headers[i] = table.heading(i).text();
    }
    boolean hours = countsHours(headers);
    CellKind across = CellKind.BLANK;
    for (int i = 0; i < headers.length; i++) {
      CellKind content = CellKind.of(headers[i]);
      boolean holdsValues =
          table.content(i) == CellKind.NUMBER || table.content(i) == CellKind.BLANK;
      if (table.heading(i).role() == role && holdsValues && !table.heading(i).says("total")) {
        return table;
      }
      if (table.heading(i).role() == Role.UNKNOWN && holdsValues && isTime(content, hours)) {
        spread.add(i);
        across = content;
      } else if (table.heading(i).role() != role) {
        kept.add(i);
        headings.add(table.heading(i));
      }
    }
    // One short header, such as "mu" or "sa", is no evidence of weekdays.
    if (spread.size() < (across == CellKind.DATE ? 1 : 3)) {
      return table;
    }
    Role spreadRole =
        switch (across) {
          case NUMBER -> Role.HOUR;
          case CLOCK -> Role.START;
          default -> Role.DATE;
        };
    String span = headers[spread.get(0)] + " ... " + headers[spread.get(spread.size() - 1)];
    headings.add(new Heading(span, spreadRole, 0, Set.of()));
    headings.add(new Heading(span, role, 0, Set.of()));
    List<Slice> slices = spread.stream().map(i -> new Slice(headers[i], List.of(i))).toList();
    return new InputTable(new Unpivot(table, kept, slices), headings, table.headerLine());
  }

  private static boolean isTime(CellKind header, boolean hours) {
    return header == CellKind.DATE
        || header == CellKind.CLOCK
        || header == CellKind.WEEKDAY
        || (hours && header == CellKind.NUMBER);
  }

  /** Whether the numbers among these headers are six or more hours of the day in a row. */
  static boolean countsHours(String[] headers) {
    int count = 0;
    double last = Double.NaN;
    for (String header : headers) {
      double hour = PlainNumber.parse(header);
      if (!Double.isNaN(hour)) {
        if (hour > 24 || (count++ > 0 && hour != last + 1)) {
          return false;
        }
        last = hour;
      }
    }
    return count >= 6;
  }

  @Override
  public String name() {
    return wide.name();
  }

  @Override
  public boolean isCommaSeparated() {
    return wide.body().isCommaSeparated();
  }

  @Override
  public boolean countsFrom1904() {
    return wide.body().countsFrom1904();
  }

  @Override
  public Rows open() throws IOException {
    return new Pass(wide.open());
  }

  private final class Pass implements Rows {
    private final Rows rows;
    private @Nullable Row row;
    private int next = spread.size();
    private long count;

    Pass(Rows rows) {
      this.rows = rows;
    }

    @Override
    public @Nullable Row next() throws IOException {
      if (next == spread.size()) {
        row = rows.next();
        next = 0;
      }
      if (row == null) {
        return null;
      }
      if (++count > InputLimits.ROWS) {
        throw InputLimits.exceeded(name(), "the table", InputLimits.ROWS, "intervals");
      }
      Slice slice = spread.get(next++);
      var cells = new ArrayList<String>();
      for (int column : kept) {
        cells.add(row.get(column));
      }
      cells.add(slice.label());
      for (int column : slice.columns()) {
        cells.add(row.get(column));
      }
      if (wide.isTooWide(row)) {
        // A row that is too wide stays too wide.
        cells.add(row.get(row.width() - 1));
      }
      return row.unpivoted(slice.label(), cells.toArray(new String[0]));
    }

    @Override
    public void close() throws IOException {
      rows.close();
    }
  }
}
