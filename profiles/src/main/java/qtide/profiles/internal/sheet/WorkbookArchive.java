package qtide.profiles.internal.sheet;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.BufferedOutputStream;
import java.io.EOFException;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Scanner;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import qtide.profiles.InputException;

/** The zip archive of a workbook: its limits, and what the library does not tell of it. */
final class WorkbookArchive {
  /** The type of a cell that holds a date as ISO 8601 text (ECMA-376, 18.18.11). */
  private static final String ISO_DATE = "t=\"d\"";

  /** The five bytes of {@link #ISO_DATE}. */
  private static final long ISO_DATE_BYTES = 0x74_3d_22_64_22L;

  private final String name;
  private final File file;
  private final boolean hasStyles;
  private final String properties;
  private boolean hasIsoDates;

  /** Unpacks everything once against the limits. */
  WorkbookArchive(Source source) throws IOException {
    this.name = source.name();
    File original = source.asFile().toFile();
    try (var zip = new ZipFile(original)) {
      refuseOtherFormats(zip);
      long room = InputLimits.UNPACKED_BYTES;
      for (ZipEntry entry : Collections.list(zip.entries())) {
        room -= unpackedSize(zip, entry, room);
      }
      this.hasStyles = zip.getEntry("xl/styles.xml") != null;
      ZipEntry book = zip.getEntry("xl/workbook.xml");
      this.properties =
          book == null
              ? ""
              : new String(zip.getInputStream(book).readNBytes(InputLimits.ROW_CHARS), ISO_8859_1);
      this.file = hasIsoDates ? withDatesAsText(zip, source.temporaryFile()) : original;
    } catch (ZipException | EOFException e) {
      throw damaged(name, e);
    }
  }

  private void refuseOtherFormats(ZipFile zip) {
    String format =
        zip.getEntry("content.xml") != null
            ? "an OpenDocument file (.ods)"
            : zip.getEntry("xl/workbook.bin") != null
                ? "a binary workbook (.xlsb)"
                : zip.getEntry("[Content_Types].xml") == null
                    ? "an archive, not an .xlsx workbook"
                    : "";
    if (!format.isEmpty()) {
      throw new InputException(
          name + ": this is " + format + "; open the table and save as .xlsx or CSV");
    }
  }

  private long unpackedSize(ZipFile zip, ZipEntry entry, long room) throws IOException {
    String part = entry.getName();
    boolean held = part.endsWith("sharedStrings.xml") || part.endsWith("styles.xml");
    byte[] buffer = new byte[1 << 16];
    long size = 0;
    int sinceTag = 0;
    long lastBytes = 0;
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
          lastBytes = (lastBytes << 8 | (buffer[i] & 0xff)) & 0xff_ffff_ffffL;
          hasIsoDates |= lastBytes == ISO_DATE_BYTES;
        }
        if (sinceTag > InputLimits.ROW_CHARS && (held || part.contains("worksheets/"))) {
          throw InputLimits.exceeded(name, "a cell", InputLimits.CELL_CHARS, "characters");
        }
      }
    }
    return size;
  }

  /** The library refuses cells of the ISO date type, so it gets a copy in which they are text. */
  private static File withDatesAsText(ZipFile zip, Path copy) throws IOException {
    try (var out = new ZipOutputStream(Files.newOutputStream(copy))) {
      for (ZipEntry entry : Collections.list(zip.entries())) {
        out.putNextEntry(new ZipEntry(entry.getName()));
        if (!entry.getName().matches(".*worksheets/[^/]*\\.xml")) {
          zip.getInputStream(entry).transferTo(out);
          continue;
        }
        var retyped = new BufferedOutputStream(out);
        var pieces = new Scanner(zip.getInputStream(entry), ISO_8859_1).useDelimiter("(?=<)");
        while (pieces.hasNext()) {
          String piece = pieces.next();
          boolean inTag = piece.indexOf(ISO_DATE) < piece.indexOf('>');
          retyped.write(
              (inTag ? piece.replace(" " + ISO_DATE, " t=\"str\"") : piece).getBytes(ISO_8859_1));
        }
        retyped.flush();
      }
    }
    return copy.toFile();
  }

  ReadableWorkbook open() throws IOException {
    return new ReadableWorkbook(file, new ReadingOptions(hasStyles, true));
  }

  boolean countsFrom1904() {
    return isSet("date1904");
  }

  /** Programs that write formulas but cannot calculate them ask the spreadsheet to do it. */
  boolean awaitsCalculation() {
    return isSet("fullCalcOnLoad");
  }

  private boolean isSet(String property) {
    return properties.contains(property + "=\"1\"") || properties.contains(property + "=\"true\"");
  }

  /** The library reports a malformed part with any of several unchecked exceptions. */
  static InputException damaged(String name, Exception cause) {
    return cause instanceof InputException known
        ? known
        : new InputException(
            name
                + ": the workbook is damaged, or in Strict Open XML; save it as plain .xlsx or CSV",
            cause);
  }
}
