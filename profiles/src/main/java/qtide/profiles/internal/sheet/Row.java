package qtide.profiles.internal.sheet;

import java.util.Arrays;

/**
 * The cells of one record, and where it stands in its file.
 *
 * @param cells with their padding; {@link #get} reads one
 * @param origin the header given to {@link #unpivoted}, or the empty string
 */
@SuppressWarnings("ArrayRecordComponent") // Never changed, and never compared.
public record Row(int line, String[] cells, Section section, String origin) {
  /** Stands for a formula that has no result yet, which must not pass for a blank or a zero. */
  public static final String UNCALCULATED = "#UNCALCULATED";

  /** What lines such as {@code Date: 7/22/2025} say of the rows below them; empty if nothing. */
  public record Section(String date, String queue) {
    public static final Section NONE = new Section("", "");
  }

  public Row(int line, String[] cells) {
    this(line, cells, Section.NONE, "");
  }

  public Row in(Section newSection) {
    return new Row(line, cells, newSection, origin);
  }

  /** A row made of this one's cell under the header {@code column}, in a wide table. */
  public Row unpivoted(String column, String[] newCells) {
    return new Row(line, newCells, section, column);
  }

  /** This row with other text in one of its cells. */
  public Row with(int column, String text) {
    String[] changed = Arrays.copyOf(cells, Math.max(cells.length, column + 1));
    Arrays.fill(changed, cells.length, changed.length, "");
    changed[column] = text;
    return new Row(line, changed, section, origin);
  }

  public int size() {
    return cells.length;
  }

  /** The number of cells up to the last that is not blank. */
  public int width() {
    int width = cells.length;
    while (width > 0 && get(width - 1).isEmpty()) {
      width--;
    }
    return width;
  }

  /** The cell without padding; empty where the row has no such column. */
  public String get(int column) {
    if (column < 0 || column >= cells.length) {
      return "";
    }
    String cell = cells[column];
    int from = 0;
    int to = cell.length();
    while (from < to && isPadding(cell.charAt(from))) {
      from++;
    }
    while (to > from && isPadding(cell.charAt(to - 1))) {
      to--;
    }
    // Exports write ="0800" to keep a spreadsheet from dropping the zero.
    boolean wrapped = to - from > 2 && cell.startsWith("=\"", from) && cell.charAt(to - 1) == '"';
    // Databases put times and numbers in single quotes.
    boolean quoted =
        to - from > 2
            && cell.charAt(from) == '\''
            && cell.charAt(to - 1) == '\''
            && Character.isDigit(cell.charAt(from + 1));
    return wrapped || quoted
        ? cell.substring(from + (wrapped ? 2 : 1), to - 1)
        : cell.substring(from, to);
  }

  private static boolean isPadding(char c) {
    return c <= ' '
        ? c != '\u001b'
        : c >= 0xa0 && (Character.isSpaceChar(c) || c == '\ufeff' || c == '\u200b');
  }

  public String[] toArray() {
    String[] texts = new String[width()];
    for (int i = 0; i < texts.length; i++) {
      texts[i] = get(i);
    }
    return texts;
  }

  public boolean hasSameCells(Row other) {
    return get(0).equals(other.get(0))
        && get(1).equals(other.get(1))
        && Arrays.equals(toArray(), other.toArray());
  }

  /** Text from a file, in quotes, made short and harmless enough for a terminal. */
  public static String quote(String text) {
    return '"' + printable(text.length() > 60 ? text.substring(0, 60) + "..." : text) + '"';
  }

  /** Text from a file must not steer the terminal. */
  public static String printable(String text) {
    var safe = new StringBuilder(text);
    for (int i = 0; i < safe.length(); i++) {
      if (Character.isISOControl(safe.charAt(i))) {
        safe.setCharAt(i, ' ');
      }
    }
    return safe.toString();
  }
}
