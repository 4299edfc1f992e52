package qtide.profiles;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.util.ArrayList;
import java.util.List;
import qtide.profiles.internal.text.DurationText;

/** Reads test files, and shows what they held as one line of text for each row. */
public final class Reading {
  public static final ReadOptions DEFAULTS = ReadOptions.defaults();

  private Reading() {}

  public static ProfileFile read(byte[] bytes, ReadOptions options) {
    return ProfileReader.read(new ByteArrayInputStream(bytes), "f.csv", options);
  }

  /** A slash between spaces stands for a line end. */
  public static ProfileFile read(String text, ReadOptions options) {
    return read(text.replace(" / ", "\n").getBytes(UTF_8), options);
  }

  public static Profile profile(String text) {
    return read(text, DEFAULTS).profiles().get(0);
  }

  /** Rows such as {@code Sales: 08:00 +15m calls=10 aht=200}, joined by slashes. */
  public static String rows(ProfileFile file) {
    List<String> rows = new ArrayList<>();
    for (Profile profile : file.profiles()) {
      Grid grid = profile.grid();
      for (int i = 0; i < grid.size(); i++) {
        var row = new StringBuilder(profile.queue().map(name -> name + ": ").orElse(""));
        row.append(profile.axis().format(grid.start(i))).append(" +");
        double length = grid.length(i);
        row.append(
            profile.axis().isClock() ? DurationText.format(length) : Decimals.format(length));
        for (String column : profile.columnNames()) {
          double value = profile.column(column).at(grid.start(i));
          row.append(' ').append(column).append('=').append(Decimals.format(value));
        }
        rows.add(row.toString());
      }
    }
    return String.join(" / ", rows);
  }

  public static void assertRows(String expected, String text) {
    assertRows(expected, text, DEFAULTS);
  }

  public static void assertRows(String expected, String text, ReadOptions options) {
    assertEquals(expected, rows(read(text, options)));
  }

  public static void assertRefused(String text, String... words) {
    assertRefused(text, DEFAULTS, words);
  }

  public static void assertRefused(String text, ReadOptions options, String... words) {
    assertSays(assertThrows(InputException.class, () -> read(text, options)).getMessage(), words);
  }

  public static void assertNoted(String text, String... words) {
    assertSays(String.join("\n", read(text, DEFAULTS).notes()), words);
  }

  public static void assertSays(String message, String... words) {
    for (String word : words) {
      assertTrue(message.contains(word), () -> "expected <" + word + "> in: " + message);
    }
  }
}
