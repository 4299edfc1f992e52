package qtide.profiles.internal.cells;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import qtide.profiles.internal.sheet.Row;
import qtide.profiles.internal.text.Cursor;

/** The words for yes and no, in the languages that headers may have. */
public final class YesOrNo {
  private static final Set<String> YES =
      Set.of("1 1.0 true t yes y x ja j wahr oui o vrai si s sim verdadero verdadeiro".split(" "));
  private static final Set<String> NO =
      Set.of("0", "0.0", "false", "f", "no", "n", "nein", "falsch", "non", "faux", "nao", "falso");

  private YesOrNo() {}

  public static boolean isYes(String cell) {
    return YES.contains(key(cell));
  }

  /** A blank is no. */
  public static boolean isNo(String cell) {
    return cell.isEmpty() || NO.contains(key(cell));
  }

  /** Whether a column has these words and no others. A lone letter, such as X, could be a name. */
  static boolean fills(List<Row> rows, int column) {
    List<String> cells =
        rows.stream()
            .map(row -> key(row.get(column)))
            .filter(cell -> !cell.isEmpty())
            .distinct()
            .toList();
    return cells.stream().allMatch(cell -> isYes(cell) || isNo(cell))
        && cells.stream()
            .anyMatch(cell -> cell.length() > 1 || cell.equals("n") || cell.equals("0"));
  }

  private static String key(String cell) {
    return Cursor.fold(cell).toLowerCase(Locale.ROOT);
  }
}
