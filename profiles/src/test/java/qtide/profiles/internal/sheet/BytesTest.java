package qtide.profiles.internal.sheet;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static qtide.profiles.Reading.DEFAULTS;
import static qtide.profiles.Reading.assertRefused;
import static qtide.profiles.Reading.assertSays;
import static qtide.profiles.Reading.read;
import static qtide.profiles.Reading.rows;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import qtide.profiles.InputException;
import qtide.profiles.ProfileFile;
import qtide.profiles.ProfileReader;

class BytesTest {
  private static String file(String queue) {
    return "queue,start,calls\n" + queue + ",08:00,1\n" + queue + ",08:15,2\n";
  }

  private static String expected(String queue) {
    return queue + ": 08:00 +15m calls=1 / " + queue + ": 08:15 +15m calls=2";
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8,false,Réclamations",
    "UTF-8,true,Réclamations",
    "UTF-16LE,true,Réclamations",
    "UTF-16BE,true,Réclamations",
    "UTF-16LE,false,Réclamations",
    "UTF-16BE,false,Réclamations",
    "UTF-32LE,true,Réclamations",
    "windows-1252,false,Größe – Rückfragen",
    "windows-1251,false,Служба поддержки клиентов",
    "Shift_JIS,false,お客様サポートセンターの窓口"
  })
  void detectsTheEncoding(String charset, boolean marked, String queue) {
    byte[] bytes = ((marked ? "\ufeff" : "") + file(queue)).getBytes(Charset.forName(charset));
    assertEquals(expected(queue), rows(read(bytes, DEFAULTS)));
  }

  @Test
  void saysWhichCodePageItGuessedAndTakesAnother() {
    Charset polish = Charset.forName("windows-1250");
    byte[] bytes = file("Sprzedaż").getBytes(polish);
    assertSays(read(bytes, DEFAULTS).notes().toString(), "windows-1252", "`encoding`");
    assertEquals(expected("Sprzedaż"), rows(read(bytes, DEFAULTS.withEncoding(polish))));
  }

  @Test
  void mendsStrayBytesInUtf8() {
    var bytes = new ByteArrayOutputStream();
    bytes.writeBytes("queue,start,calls\nÄÖÜ é,08:00,1\nÄÖÜ ".getBytes(UTF_8));
    bytes.write(0xe9);
    bytes.writeBytes(",08:15,2".getBytes(UTF_8));
    assertEquals(expected("ÄÖÜ é"), rows(read(bytes.toByteArray(), DEFAULTS)));
  }

  @Test
  void unpacksGzip() throws IOException {
    var bytes = new ByteArrayOutputStream();
    try (var out = new GZIPOutputStream(bytes)) {
      out.write(file("A").getBytes(UTF_8));
    }
    assertEquals(expected("A"), rows(read(bytes.toByteArray(), DEFAULTS)));
  }

  @Test
  void readsALongStreamAsItReadsAFile(@TempDir Path folder) throws IOException {
    var text = new StringBuilder("start,calls,note\n");
    for (int i = 0; i < 30_000; i++) {
      text.append(i).append(',').append(i % 7).append(",words that make it more than a mebibyte\n");
    }
    Path file = Files.writeString(folder.resolve("long.csv"), text);
    for (ProfileFile read :
        List.of(read(text.toString(), DEFAULTS), ProfileReader.read(file, DEFAULTS))) {
      assertEquals(30_000, read.profiles().get(0).grid().size());
      assertEquals(29_999 % 7, read.profiles().get(0).column("calls").at(29_999));
    }
  }

  @Test
  void namesWhatIsNoTable(@TempDir Path folder) {
    assertRefused("", "f.csv: it is empty");
    assertRefused("start,calls\n", "no rows");
    assertRefused("<html><table>", "HTML");
    assertRefused("\u0001\u0002\u0003x".repeat(50), "neither text nor");
    assertRefused("start,calls / 08:00,1 / \"08:15,2 / 08:30,3", "line 3", "never closed");
    byte[] xls = {(byte) 0xd0, (byte) 0xcf, 0x11, (byte) 0xe0, 0};
    assertSays(assertThrows(InputException.class, () -> read(xls, DEFAULTS)).getMessage(), ".xls");
    for (Path path : List.of(folder, folder.resolve("absent.csv"))) {
      var fault = assertThrows(InputException.class, () -> ProfileReader.read(path, DEFAULTS));
      assertSays(
          fault.getMessage(), path.toString(), path.equals(folder) ? "folder" : "no such file");
    }
  }

  @Test
  void refusesInputPastItsLimits() {
    assertRefused("start,calls / 08:00," + "1".repeat(40_000), "line 2", "32767 characters");
    assertRefused("start,calls / 08:00,\"" + "x\n".repeat(600_000), "line 2", "1048576 characters");
    assertRefused("start,calls" + ",".repeat(20_000), "16384 columns");
    assertRefused("start,calls" + "\n".repeat(InputLimits.ROWS + 1), "20000000 rows");
    var queues = new StringBuilder("queue,start,calls\n");
    IntStream.rangeClosed(0, InputLimits.QUEUES).forEach(i -> queues.append("q" + i + ",0,1\n"));
    assertRefused(queues.toString(), "100000 queues");
  }
}
