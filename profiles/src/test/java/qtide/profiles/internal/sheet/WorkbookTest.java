package qtide.profiles.internal.sheet;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static qtide.profiles.Reading.DEFAULTS;
import static qtide.profiles.Reading.assertSays;
import static qtide.profiles.Reading.read;
import static qtide.profiles.Reading.rows;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.time.LocalDateTime;
import java.util.function.Consumer;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import qtide.profiles.InputException;
import qtide.profiles.ReadOptions;

class WorkbookTest {
  private static final String EXPECTED =
      "2025-03-18 23:30 +30m calls=1.234 aht=283 / 2025-03-19 00:00 +30m calls=1200 aht=283";

  private static byte[] workbook(Consumer<org.dhatim.fastexcel.Workbook> content)
      throws IOException {
    var bytes = new ByteArrayOutputStream();
    try (var book = new org.dhatim.fastexcel.Workbook(bytes, "test", "1.0")) {
      content.accept(book);
    }
    return bytes.toByteArray();
  }

  private static void fill(Worksheet sheet, double handleDays, String handleFormat) {
    sheet.value(0, 0, "Interval report");
    sheet.value(2, 1, "Interval Start");
    sheet.value(2, 2, "Offered");
    sheet.value(2, 3, "AHT");
    for (int i = 0; i < 2; i++) {
      sheet.value(3 + i, 1, LocalDateTime.of(2025, 3, 18, 23, 30).plusMinutes(30L * i));
      sheet.style(3 + i, 1).format("m/d/yy h:mm").set();
      sheet.value(3 + i, 2, i == 0 ? 1.234 : 1200);
      sheet.style(3 + i, 2).format("#,##0 \"calls a day\"").set();
      sheet.value(3 + i, 3, handleDays);
      sheet.style(3 + i, 3).format(handleFormat).set();
    }
  }

  private static String refusal(byte[] bytes, ReadOptions options) {
    return assertThrows(InputException.class, () -> read(bytes, options)).getMessage();
  }

  @ParameterizedTest
  @CsvSource({"283,mm:ss", "283,[h]:mm:ss", "283,hh:mm:ss", "16980,h:mm", "24451200,0.00"})
  void readsCellsByTheirFormats(double seconds, String format) throws IOException {
    byte[] bytes = workbook(book -> fill(book.newWorksheet("Data"), seconds / 86_400, format));
    assertEquals(EXPECTED, rows(read(bytes, DEFAULTS)));
  }

  @Test
  void takesTheOnlySheetWithATable() throws IOException {
    byte[] bytes =
        workbook(
            book -> {
              book.newWorksheet("Notes").value(0, 0, "Read me");
              fill(book.newWorksheet("Data"), 283, "0");
            });
    assertEquals(EXPECTED, rows(read(bytes, DEFAULTS)));
  }

  @Test
  void asksWhichOfSeveralSheetsIsMeant() throws IOException {
    byte[] bytes =
        workbook(
            book -> {
              fill(book.newWorksheet("March"), -1, "0");
              fill(book.newWorksheet("April"), 283, "0");
            });
    assertSays(refusal(bytes, DEFAULTS), "`sheet`", "\"March\", \"April\"");
    assertSays(refusal(bytes, DEFAULTS.withSheet("May")), "no sheet \"May\"");
    assertSays(refusal(bytes, DEFAULTS.withSheet("1")), "sheet \"March\" line 4, column \"AHT\"");
    assertEquals(EXPECTED, rows(read(bytes, DEFAULTS.withSheet("april"))));
  }

  private static byte[] archive(String part, int mebibytes) throws IOException {
    var bytes = new ByteArrayOutputStream();
    try (var zip = new ZipOutputStream(bytes)) {
      zip.putNextEntry(new ZipEntry("[Content_Types].xml"));
      zip.putNextEntry(new ZipEntry(part));
      for (int i = 0; i < mebibytes; i++) {
        zip.write(new byte[1 << 20]);
      }
    }
    return bytes.toByteArray();
  }

  @Test
  void refusesAWorkbookThatIsDamagedOrTooLarge() throws IOException {
    assertSays(refusal(archive("xl/sharedStrings.xml", 33), DEFAULTS), "32 MiB");
    assertSays(refusal(archive("xl/worksheets/sheet1.xml", 2), DEFAULTS), "a cell", "limit");
    assertSays(refusal(archive("xl/workbook.xml", 0), DEFAULTS), "damaged");
    assertSays(refusal(new byte[] {'P', 'K', 3, 4, 0}, DEFAULTS), "damaged");
  }

  @Test
  void namesTheFormatsThatItCannotRead() throws IOException {
    assertSays(refusal(archive("content.xml", 0), DEFAULTS), ".ods", "save as .xlsx");
    byte[] old = {(byte) 0xd0, (byte) 0xcf, 0x11, (byte) 0xe0};
    assertSays(refusal(old, DEFAULTS), "old .xls", "save as .xlsx");
  }
}
