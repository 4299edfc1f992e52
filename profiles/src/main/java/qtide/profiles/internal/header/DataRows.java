package qtide.profiles.internal.header;

import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import qtide.profiles.internal.sheet.CellKind;
import qtide.profiles.internal.sheet.Row;
import qtide.profiles.internal.sheet.Row.Section;
import qtide.profiles.internal.sheet.Rows;
import qtide.profiles.internal.sheet.Sheet;

/** A sheet from its first row of data on, without blank rows, ruled lines and repeated headers. */
final class DataRows implements Sheet {
  private final Sheet sheet;
  private final int firstLine;
  private final List<Row> headerRows;
  private final Vocabulary vocabulary;

  DataRows(Sheet sheet, int firstLine, List<Row> headerRows, Vocabulary vocabulary) {
    this.sheet = sheet;
    this.firstLine = firstLine;
    this.headerRows = headerRows;
    this.vocabulary = vocabulary;
  }

  static boolean isEmptyOrRule(Row row) {
    for (int i = 0; i < row.size(); i++) {
      String cell = row.get(i);
      for (int at = 0; at < cell.length(); at++) {
        if ("-=:+`".indexOf(cell.charAt(at)) < 0) {
          return false;
        }
      }
    }
    return true;
  }

  @Override
  public String name() {
    return sheet.name();
  }

  @Override
  public boolean isCommaSeparated() {
    return sheet.isCommaSeparated();
  }

  @Override
  public boolean countsFrom1904() {
    return sheet.countsFrom1904();
  }

  @Override
  public Rows open() throws IOException {
    return new Pass(sheet.open());
  }

  private final class Pass implements Rows {
    private final Rows rows;
    private Section section = Section.NONE;

    Pass(Rows rows) {
      this.rows = rows;
    }

    @Override
    public @Nullable Row next() throws IOException {
      for (Row row = rows.next(); row != null; row = rows.next()) {
        if (!isEmptyOrRule(row)
            && !isHeader(row)
            && !opensSection(row)
            && row.line() >= firstLine) {
          return row.in(section);
        }
      }
      return null;
    }

    private boolean isHeader(Row row) {
      for (Row header : headerRows) {
        if (row.hasSameCells(header)) {
          return true;
        }
      }
      return false;
    }

    /** Takes note of {@code Date: 7/22/2025} or {@code Skill: Sales}, in one cell or two. */
    private boolean opensSection(Row row) {
      String first = row.get(0);
      boolean isTitle = row.line() < firstLine;
      boolean alone = row.get(1).isEmpty();
      if (!(isTitle || alone || first.endsWith(":")) || row.width() > 2) {
        return false;
      }
      if (alone && CellKind.of(first) == CellKind.DATE) {
        section = new Section(first, section.queue());
        // It is passed on, because in a file with dates of its own it is a row cut short.
        return false;
      }
      int colon = alone ? first.indexOf(':') : first.length();
      if (colon <= 0 || !Character.isLetter(first.charAt(0))) {
        return false;
      }
      String value = alone ? first.substring(colon + 1).strip() : row.get(1);
      Role role = vocabulary.read(first.substring(0, colon)).role();
      if ((role == Role.DATE || role == Role.DAY) && CellKind.of(value) == CellKind.DATE) {
        section = new Section(value, section.queue());
      } else if (role == Role.QUEUE) {
        section = new Section(section.date(), value);
      } else {
        return false;
      }
      return true;
    }

    @Override
    public void close() throws IOException {
      rows.close();
    }
  }
}
