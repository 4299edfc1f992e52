package qtide.profiles.internal.sheet;

import static qtide.profiles.internal.text.ClockText.DAY;
import static qtide.profiles.internal.text.ClockText.appendTwoDigits;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import org.dhatim.fastexcel.reader.Cell;
import org.jspecify.annotations.Nullable;
import qtide.profiles.internal.text.ClockText;

/** Turns a workbook's cells into text that has only one reading. */
final class WorkbookCells {
  private static final int LAST_SERIAL_DAY = 2_958_465;

  /** What a cell's format says its number is. */
  private enum Style {
    NUMBER,
    DATE,
    HOURS_AND_MINUTES,
    TIME,
    ELAPSED
  }

  private final LocalDate dayZero;
  private final Map<Integer, Style> styles = new HashMap<>();

  private final boolean awaitsCalculation;

  // What the survey found in each column.
  private final BitSet showsMinutesOnly = new BitSet();
  private final BitSet hasSeconds = new BitSet();
  private final BitSet hasResults = new BitSet();

  WorkbookCells(boolean countsFrom1904, boolean awaitsCalculation) {
    this.awaitsCalculation = awaitsCalculation;
    this.dayZero = countsFrom1904 ? LocalDate.of(1904, 1, 1) : LocalDate.of(1899, 12, 30);
  }

  /** Looks at a cell before any is read, so that one reading holds for its whole column. */
  void survey(@Nullable Cell cell) {
    if (cell == null) {
      return;
    }
    int column = cell.getColumnIndex();
    if (cell.getFormula() != null && !isZeroOrEmpty(cell)) {
      hasResults.set(column);
    }
    Style style = style(cell);
    if (style == Style.HOURS_AND_MINUTES) {
      showsMinutesOnly.set(column);
    }
    if (style != Style.NUMBER && Math.round(cell.asNumber().doubleValue() * DAY) % 60 != 0) {
      hasSeconds.set(column);
    }
  }

  String text(@Nullable Cell cell) {
    if (cell == null) {
      return "";
    }
    int column = cell.getColumnIndex();
    if (cell.getFormula() != null
        && (cell.getRawValue() == null
            || (awaitsCalculation && !hasResults.get(column) && isZeroOrEmpty(cell)))) {
      return Row.UNCALCULATED;
    }
    if (cell.getValue() instanceof BigDecimal number) {
      Style style = style(cell);
      double days = number.doubleValue();
      // A planner who types 4:43 for a handle time means what the cell shows, not 4 hours. Hidden
      // seconds prove that the column holds true durations instead.
      boolean asShown = showsMinutesOnly.get(column) && !hasSeconds.get(column);
      return style == Style.NUMBER || days < 0 || days > LAST_SERIAL_DAY
          ? plain(days)
          : temporal(Math.round(days * DAY * 1000), style, asShown);
    }
    return cell.getValue() == null ? "" : cell.getValue().toString();
  }

  private static boolean isZeroOrEmpty(Cell cell) {
    return cell.getRawValue() == null
        || cell.getRawValue().isEmpty()
        || cell.getRawValue().equals("0");
  }

  private static String plain(double number) {
    if (!Double.isFinite(number)) {
      return String.valueOf(number);
    }
    BigDecimal brief = BigDecimal.valueOf(number).stripTrailingZeros();
    // With exactly three decimals, the point could be taken to group thousands.
    return brief.toPlainString() + (brief.scale() == 3 ? "0" : "");
  }

  private String temporal(long millis, Style style, boolean asShown) {
    var text = new StringBuilder();
    if (style == Style.DATE || (style != Style.ELAPSED && millis > 366L * DAY * 1000)) {
      // Times filled down a column drift by a few milliseconds.
      long seconds = Math.round(millis / 1000.0);
      text.append(seconds < DAY ? "" : dayZero.plusDays(seconds / DAY) + " ");
      if (seconds % DAY != 0 || seconds < DAY) {
        ClockText.appendClock(text, seconds * 1000);
      }
      return text.toString().strip();
    }
    long shown =
        asShown || style == Style.HOURS_AND_MINUTES ? Math.round(millis / 1000.0) * 1000 : millis;
    appendTwoDigits(text.append(shown / 3_600_000).append(':'), (int) (shown / 60_000 % 60));
    if (!asShown || shown % 60_000 != 0) {
      appendTwoDigits(text.append(':'), (int) (shown / 1000 % 60));
    }
    return text + (shown % 1000 == 0 ? "" : "." + String.valueOf(1000 + shown % 1000).substring(1));
  }

  private Style style(Cell cell) {
    Integer format = cell.getDataFormatId();
    return format == null || !(cell.getValue() instanceof BigDecimal)
        ? Style.NUMBER
        : styles.computeIfAbsent(format, id -> style(id, cell.getDataFormatString()));
  }

  /** The numbered formats are those built into every workbook (ECMA-376, 18.8.30). */
  private static Style style(int id, @Nullable String code) {
    return switch (id) {
      case 14, 15, 16, 17, 22, 27, 28, 29, 30, 31, 36, 50, 51, 54, 57, 58 -> Style.DATE;
      case 18, 20, 32 -> Style.HOURS_AND_MINUTES;
      case 19, 21, 33, 45, 47 -> Style.TIME;
      case 46 -> Style.ELAPSED;
      default -> code == null ? Style.NUMBER : style(code.toLowerCase(Locale.ROOT));
    };
  }

  private static Style style(String code) {
    String letters = code.replaceAll("\"[^\"]*\"|[\\\\_*].|\\[(?![hms]+])[^]]*]|general", "");
    if (letters.contains("y") || letters.contains("d")) {
      return Style.DATE;
    }
    if (letters.contains("[")) {
      return Style.ELAPSED;
    }
    return letters.contains("s")
        ? Style.TIME
        : letters.contains("h") ? Style.HOURS_AND_MINUTES : Style.NUMBER;
  }
}
