package qtide.profiles.internal.cells;

import java.util.List;
import qtide.profiles.internal.sheet.CellKind;
import qtide.profiles.internal.sheet.Row;
import qtide.profiles.internal.text.Cursor;

/** Tells totals, titles and footers from rows of data that have a fault. */
public final class NonDataRows {
  private static final List<String> TOTALS =
      List.of(
          ("total totals subtotal sum summary overall all average avg mean summe gesamt"
               + " gesamtergebnis gesamtsumme zwischensumme ergebnis insgesamt durchschnitt totaux"
               + " somme moyenne totales suma promedio totais soma media")
              .split(" "));

  private NonDataRows() {}

  /** Whether the cell is a label such as "Grand total" or "Billing Total". */
  public static boolean isTotal(String cell) {
    var in = new Cursor(cell);
    while (!in.atEnd()) {
      String word = in.word();
      if (TOTALS.contains(word)) {
        return true;
      }
      in.moveTo(in.position() + (word.isEmpty() ? 1 : 0));
    }
    return false;
  }

  /**
   * Whether a row that has no readable time is no row of data at all.
   *
   * @param time the cell in which its time should be
   * @param values the columns that hold numbers in a row of data
   */
  public static boolean isAside(Row row, String time, List<NumberColumn> values) {
    boolean hasNumber = false;
    boolean hasValue = false;
    for (NumberColumn column : values) {
      hasNumber |= CellKind.of(row.get(column.index())).isData();
      hasValue |= !column.isMissing(row);
    }
    boolean triesTime = !time.isEmpty() && Character.isDigit(time.charAt(0));
    if (triesTime) {
      // "12 rows selected" is a footer, but "08:1" is a row cut short.
      return isTotal(time) || (!hasValue && time.indexOf(':') < 0 && hasWords(time));
    }
    for (String cell : row.toArray()) {
      if (isTotal(cell) && (time.isEmpty() || isTotal(time))) {
        return true;
      }
    }
    String first = row.get(0);
    return !hasNumber || first.endsWith(":") || first.startsWith("#");
  }

  private static boolean hasWords(String text) {
    return text.indexOf(' ') > 0
        && CellKind.of(text) == CellKind.TEXT
        && text.matches(".*\\p{L}{3}.*");
  }
}
