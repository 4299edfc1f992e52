package qtide.profiles.internal.sheet;

import static qtide.profiles.internal.messages.SettingNames.setting;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;
import qtide.profiles.InputException;

/** One sheet of an .xlsx workbook. Only a workbook loads this class, and its library with it. */
public final class Workbook implements Sheet {
  /** These first rows settle how each column is read. */
  private static final int SURVEYED_ROWS = 2000;

  private final String name;
  private final WorkbookArchive archive;
  private final int index;
  private @Nullable WorkbookCells surveyed;

  private Workbook(String name, WorkbookArchive archive, int index) {
    this.name = name;
    this.archive = archive;
    this.index = index;
  }

  /** The chosen sheet, or else every sheet that is not hidden. */
  public static List<Sheet> sheets(Source source, @Nullable String chosen) throws IOException {
    var archive = new WorkbookArchive(source);
    var names = new ArrayList<String>();
    var named = new ArrayList<Sheet>();
    var others = new ArrayList<Sheet>();
    try (var book = archive.open()) {
      for (var sheet : book.getSheets().toList()) {
        names.add(Row.quote(sheet.getName()));
        String name = source.name() + " sheet " + Row.quote(sheet.getName());
        var found = new Workbook(name, archive, sheet.getIndex());
        if (sheet.getName().strip().equalsIgnoreCase(chosen)) {
          named.add(found);
        } else if (chosen == null
            ? sheet.getVisibility() == SheetVisibility.VISIBLE
            : chosen.equals(String.valueOf(names.size()))) {
          others.add(found);
        }
      }
    } catch (IOException | RuntimeException e) {
      throw WorkbookArchive.damaged(source.name(), e);
    }
    if (named.isEmpty() && others.isEmpty()) {
      throw new InputException(
          source.name()
              + (chosen == null
                  ? ": no sheet is visible"
                  : ": there is no sheet " + Row.quote(chosen))
              + "; choose with "
              + setting("sheet")
              + " from "
              + String.join(", ", names));
    }
    return named.isEmpty() ? others : named;
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public boolean isCommaSeparated() {
    return false;
  }

  @Override
  public boolean countsFrom1904() {
    return archive.countsFrom1904();
  }

  @Override
  public Rows open() throws IOException {
    surveyed = surveyed == null ? survey() : surveyed;
    return new Pass(archive.open(), surveyed);
  }

  private WorkbookCells survey() {
    var cells = new WorkbookCells(archive.countsFrom1904(), archive.awaitsCalculation());
    try (var book = archive.open()) {
      book.getSheet(index)
          .orElseThrow()
          .openStream()
          .limit(SURVEYED_ROWS)
          .forEach(row -> row.forEach(cells::survey));
    } catch (IOException | RuntimeException e) {
      throw WorkbookArchive.damaged(name, e);
    }
    return cells;
  }

  private final class Pass implements Rows {
    private final ReadableWorkbook book;
    private final WorkbookCells cells;
    private @Nullable Iterator<org.dhatim.fastexcel.reader.Row> rows;

    Pass(ReadableWorkbook book, WorkbookCells cells) {
      this.book = book;
      this.cells = cells;
    }

    @Override
    public @Nullable Row next() {
      try {
        if (rows == null) {
          rows = book.getSheet(index).orElseThrow().openStream().iterator();
        }
        return rows.hasNext() ? asText(rows.next()) : null;
      } catch (IOException | RuntimeException e) {
        throw WorkbookArchive.damaged(name, e);
      }
    }

    private Row asText(org.dhatim.fastexcel.reader.Row row) {
      String[] texts = new String[row.getCellCount()];
      for (int i = 0; i < texts.length; i++) {
        texts[i] = cells.text(row.getCell(i));
        if (texts[i].length() > InputLimits.CELL_CHARS) {
          throw InputLimits.exceeded(
              name + " line " + row.getRowNum(), "a cell", InputLimits.CELL_CHARS, "characters");
        }
      }
      return new Row(row.getRowNum(), texts);
    }

    @Override
    public void close() throws IOException {
      book.close();
    }
  }
}
