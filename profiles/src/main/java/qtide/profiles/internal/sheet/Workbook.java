package qtide.profiles.internal.sheet;

import static qtide.profiles.internal.messages.SettingNames.setting;

import java.io.EOFException;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;
import qtide.profiles.InputException;

/** One sheet of an .xlsx workbook. Only a workbook loads this class, and its library with it. */
public final class Workbook implements Sheet {
  private final String name;
  private final File file;
  private final int index;
  private final ReadingOptions options;

  private Workbook(String name, File file, int index, ReadingOptions options) {
    this.name = name;
    this.file = file;
    this.index = index;
    this.options = options;
  }

  /** The chosen sheet, or else every sheet that is not hidden. */
  public static List<Sheet> sheets(Source source, @Nullable String chosen) throws IOException {
    File file = source.asFile().toFile();
    var options = new ReadingOptions(survey(source.name(), file), true);
    var names = new ArrayList<String>();
    var named = new ArrayList<Sheet>();
    var others = new ArrayList<Sheet>();
    try (var book = new ReadableWorkbook(file, options)) {
      for (var sheet : book.getSheets().toList()) {
        names.add(Row.quote(sheet.getName()));
        String name = source.name() + " sheet " + Row.quote(sheet.getName());
        var found = new Workbook(name, file, sheet.getIndex(), options);
        if (sheet.getName().strip().equalsIgnoreCase(chosen)) {
          named.add(found);
        } else if (chosen == null
            ? sheet.getVisibility() == SheetVisibility.VISIBLE
            : chosen.equals(String.valueOf(names.size()))) {
          others.add(found);
        }
      }
    } catch (IOException | RuntimeException e) {
      throw damaged(source.name(), e);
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

  /** Unpacks everything once against the limits, and tells whether there are cell formats. */
  private static boolean survey(String name, File file) throws IOException {
    try (var zip = new ZipFile(file)) {
      if (zip.getEntry("[Content_Types].xml") == null || zip.getEntry("xl/workbook.bin") != null) {
        throw new InputException(
            name + ": this archive is not an .xlsx workbook; save the table as CSV or .xlsx");
      }
      long room = InputLimits.UNPACKED_BYTES;
      for (ZipEntry entry : Collections.list(zip.entries())) {
        room -= unpackedSize(name, zip, entry, room);
      }
      return zip.getEntry("xl/styles.xml") != null;
    } catch (ZipException | EOFException e) {
      throw damaged(name, e);
    }
  }

  private static long unpackedSize(String name, ZipFile zip, ZipEntry entry, long room)
      throws IOException {
    String part = entry.getName();
    boolean held = part.endsWith("sharedStrings.xml") || part.endsWith("styles.xml");
    byte[] buffer = new byte[1 << 16];
    long size = 0;
    int sinceTag = 0;
    try (InputStream in = zip.getInputStream(entry)) {
      for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
        size += count;
        // The declared size refuses at once; the count catches a false declaration.
        long known = Math.max(size, entry.getSize());
        if (known > room) {
          throw InputLimits.exceeded(
              name, "the unpacked workbook", InputLimits.UNPACKED_BYTES >> 30, "GiB");
        }
        if (held && known > InputLimits.HELD_PART_BYTES) {
          throw InputLimits.exceeded(
              name, "the workbook's text", InputLimits.HELD_PART_BYTES >> 20, "MiB");
        }
        for (int i = 0; i < count; i++) {
          sinceTag = buffer[i] == '<' ? 0 : sinceTag + 1;
        }
        if (sinceTag > InputLimits.ROW_CHARS && (held || part.contains("worksheets/"))) {
          throw InputLimits.exceeded(name, "a cell", InputLimits.CELL_CHARS, "characters");
        }
      }
    }
    return size;
  }

  /** The library reports a malformed part with any of several unchecked exceptions. */
  private static InputException damaged(String name, Exception cause) {
    return cause instanceof InputException known
        ? known
        : new InputException(
            name
                + ": the workbook is damaged, or in Strict Open XML; save it as plain .xlsx or CSV",
            cause);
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
  public Rows open() throws IOException {
    return new Pass(new ReadableWorkbook(file, options));
  }

  private final class Pass implements Rows {
    private final ReadableWorkbook book;
    private final WorkbookCells cells;
    private @Nullable Iterator<org.dhatim.fastexcel.reader.Row> rows;

    Pass(ReadableWorkbook book) {
      this.book = book;
      this.cells = new WorkbookCells(book.isDate1904());
    }

    @Override
    public @Nullable Row next() {
      try {
        if (rows == null) {
          rows = book.getSheet(index).orElseThrow().openStream().iterator();
        }
        return rows.hasNext() ? asText(rows.next()) : null;
      } catch (IOException | RuntimeException e) {
        throw damaged(name, e);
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
