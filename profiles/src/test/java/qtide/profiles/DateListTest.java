package qtide.profiles;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DateListTest {
  @TempDir Path folder;

  private List<LocalDate> read(String text, ReadOptions options) throws IOException {
    return DateList.read(Files.writeString(folder.resolve("dates.txt"), text), options);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "2026-04-03\n2026-12-25",
        "\ufeffdate,name\r\n2026-04-03,Good Friday\r\n\r\n2026-12-25,\"Christmas, day 1\"\r\n",
        "# closed in 2026\n3 April 2026 Good Friday\nFri, 25 Dec 2026\n",
        "Karfreitag;03.04.2026\nWeihnachten;25.12.2026",
        "4/3/2026\n12/25/2026",
        "2026-04-03 Good Friday, closed\n2026-12-25 Christmas",
        "April 3, 2026\nDecember 25, 2026"
      })
  void readsDatesHoweverTheyAreWritten(String text) throws IOException {
    assertEquals(
        List.of(LocalDate.of(2026, 4, 3), LocalDate.of(2026, 12, 25)),
        read(text, ReadOptions.defaults()));
  }

  @Test
  void takesTheOrderThatIsGiven() throws IOException {
    assertEquals(
        List.of(LocalDate.of(2026, 3, 4)),
        read("03/04/2026", ReadOptions.defaults().withDateOrder(DateOrder.MDY)));
  }

  @ParameterizedTest
  @CsvSource({
    "03/04/2026, could be day first or month first",
    "2026-01-01|Easter, line 2: \"Easter\" has no date",
    "25 Dec, line 1: \"25 Dec\" has no date with a year",
    "2026-02-30, line 1"
  })
  void refusesWhatItCannotBeSureOf(String lines, String message) {
    var error =
        assertThrows(
            InputException.class, () -> read(lines.replace('|', '\n'), ReadOptions.defaults()));
    assertTrue(error.getMessage().contains(message), error.getMessage());
  }
}
