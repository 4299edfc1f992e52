package qtide.profiles;

import static qtide.profiles.internal.messages.SettingNames.setting;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import qtide.profiles.internal.messages.Notes;
import qtide.profiles.internal.sheet.DelimitedText;
import qtide.profiles.internal.sheet.Encoding;
import qtide.profiles.internal.sheet.Row;
import qtide.profiles.internal.sheet.Rows;
import qtide.profiles.internal.sheet.Source;
import qtide.profiles.internal.text.Stamp;
import qtide.profiles.internal.text.StampParser;
import qtide.profiles.internal.text.WrittenDate;

/**
 * Reads a text file with one date on each line, such as a list of holidays. A name may stand beside
 * each date, and a header above them. Lines that start with {@code #} are skipped.
 */
public final class DateList {
  /** A date such as "Thu, 25 Dec 2025" has this many words. */
  private static final int MOST_WORDS = 4;

  private DateList() {}

  /** Of the options, only the order of dates applies. */
  public static List<LocalDate> read(Path file, ReadOptions options) {
    try (Source source = Source.of(file);
        Rows rows =
            new DelimitedText(source.name(), Encoding.of(source, null, new Notes())).open()) {
      var written = new ArrayList<WrittenDate>();
      boolean mayBeHeader = true;
      for (Row row = rows.next(); row != null; row = rows.next()) {
        String line = String.join(" ", row.toArray()).strip();
        if (line.isEmpty() || line.startsWith("#")) {
          continue;
        }
        WrittenDate date = dateIn(line.split("[\\s,;]+", -1));
        if (date != null) {
          written.add(date);
        } else if (!mayBeHeader || line.chars().anyMatch(Character::isDigit)) {
          throw new InputException(
              file + " line " + row.line() + ": " + Row.quote(line) + " has no date with a year");
        }
        mayBeHeader = false;
      }
      return inOneOrder(file, written, options.settings().dateOrder());
    } catch (IOException | UncheckedIOException e) {
      throw Source.unreadable(file.toString(), e);
    }
  }

  private static @Nullable WrittenDate dateIn(String[] words) {
    for (int first = 0; first < words.length; first++) {
      for (int last = first + 1; last <= Math.min(words.length, first + MOST_WORDS); last++) {
        Stamp stamp =
            StampParser.parse(String.join(" ", Arrays.copyOfRange(words, first, last)), false);
        WrittenDate date = stamp == null ? null : stamp.date();
        if (date != null
            && !date.lacksYear()
            && Arrays.stream(DateOrder.values()).anyMatch(order -> date.in(order) != null)) {
          return date;
        }
      }
    }
    return null;
  }

  private static List<LocalDate> inOneOrder(
      Path file, List<WrittenDate> written, @Nullable DateOrder chosen) {
    boolean dotted = written.stream().anyMatch(date -> date.form() == WrittenDate.Form.DOTTED);
    var readings = new HashSet<List<LocalDate>>();
    for (DateOrder order : DateOrder.values()) {
      boolean usual = order == DateOrder.DMY || (order == DateOrder.MDY && !dotted);
      List<LocalDate> dates =
          written.stream().map(date -> date.in(order)).filter(Objects::nonNull).toList();
      if ((chosen == null ? usual : order == chosen) && dates.size() == written.size()) {
        readings.add(dates);
      }
    }
    if (readings.size() != 1) {
      throw new InputException(
          file
              + (readings.isEmpty()
                  ? ": the dates do not fit the order of day and month"
                  : ": the dates could be day first or month first")
              + "; give "
              + setting("date-order"));
    }
    return readings.iterator().next();
  }
}
