package qtide.profiles.internal.sheet;

import java.io.FilterReader;
import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.Iterator;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVException;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.jspecify.annotations.Nullable;
import qtide.profiles.InputException;

/** Text whose cells are separated by commas, semicolons, tabs, pipes or single spaces. */
public final class DelimitedText implements Sheet {
  /** In order of preference: a comma may also be a decimal mark. */
  private static final String DELIMITERS = "\t;|,";

  private static final int TRIAL_CHARS = 1 << 15;

  private final String name;
  private final Encoding encoding;
  private final char delimiter;
  private final boolean hasQuotes;

  public DelimitedText(String name, Encoding encoding) throws IOException {
    this.name = name;
    this.encoding = encoding;
    String opening = opening(encoding);
    this.hasQuotes = opening.indexOf('|') < 0 || !isQueueLog(opening.lines());
    this.delimiter = hasQuotes ? delimiter(name, opening) : '|';
  }

  /**
   * Whether most of the first lines have the shape of Asterisk's {@code queue_log}: a Unix time,
   * three fields and an event. It quotes nothing, so a quotation mark there is part of a name.
   */
  public static boolean isQueueLog(Stream<String> lines) {
    Pattern shape = Pattern.compile("\\d{9,10}(\\.\\d+)?(\\|[^|\"]*){2}\\|[^|]*\\|[A-Z_]+(\\|.*)?");
    return lines
            .filter(line -> !line.isBlank())
            .limit(50)
            .mapToInt(line -> shape.matcher(line).matches() ? 1 : -1)
            .sum()
        > 0;
  }

  private static String opening(Encoding encoding) throws IOException {
    char[] chars = new char[TRIAL_CHARS];
    int size = 0;
    try (Reader in = encoding.open()) {
      for (int count = 0; count >= 0 && size < chars.length; ) {
        size += count;
        count = in.read(chars, size, chars.length - size);
      }
    }
    return new String(chars, 0, size).stripLeading();
  }

  /** The delimiter that cuts the opening into the most numbers and times. */
  private static char delimiter(String name, String opening) throws IOException {
    refuseMarkup(name, opening);
    int declared = opening.startsWith("\"") ? 1 : 0;
    if (opening.regionMatches(true, declared, "sep=", 0, 4) && opening.length() > declared + 4) {
      char named = opening.charAt(declared + 4);
      if (DELIMITERS.indexOf(named) >= 0) {
        return named;
      }
    }
    var present = new StringBuilder();
    for (int i = 0; i < DELIMITERS.length(); i++) {
      char candidate = DELIMITERS.charAt(i);
      present.append(opening.indexOf(candidate) >= 0 ? String.valueOf(candidate) : "");
    }
    if (present.isEmpty()) {
      // The space in a lone column of timestamps separates nothing.
      String second = opening.lines().skip(1).findFirst().orElse("").strip();
      return second.indexOf(':') > second.indexOf(' ') && CellKind.of(second) == CellKind.CLOCK
          ? ','
          : ' ';
    }
    if (present.length() == 1) {
      return present.charAt(0);
    }
    char best = ',';
    int most = -1;
    for (int i = 0; i < present.length(); i++) {
      char candidate = present.charAt(i);
      int score = score(name, opening, candidate);
      if (score > most) {
        most = score;
        best = candidate;
      }
    }
    return best;
  }

  private static void refuseMarkup(String name, String opening) {
    String start = opening.substring(0, Math.min(opening.length(), 9)).toLowerCase(Locale.ROOT);
    for (String sign : new String[] {"<html", "<!doctype", "<?xml", "<table", "%pdf", "{", "[{"}) {
      if (start.startsWith(sign)) {
        throw new InputException(
            name + ": this is HTML, XML, JSON or PDF; save the table as CSV or .xlsx");
      }
    }
  }

  private static int score(String name, String opening, char delimiter) throws IOException {
    int score = 0;
    try (Rows rows = new Pass(name, new StringReader(opening), delimiter, true, true)) {
      for (Row row = rows.next(); row != null && row.line() < 200; row = rows.next()) {
        for (int i = 0; i < row.size() && row.size() > 1; i++) {
          score += CellKind.of(row.get(i)).isData() ? 1 : 0;
        }
      }
    } catch (InputException e) {
      // The opening may end inside quotes. A true fault is met again, and reported, later.
      return score;
    }
    return score;
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public Rows open() throws IOException {
    return new Pass(name, encoding.open(), delimiter, hasQuotes, false);
  }

  @Override
  public boolean isCommaSeparated() {
    return delimiter == ',';
  }

  private static final class Pass implements Rows {
    private final String name;
    private final char delimiter;
    private final boolean isTrial;
    private final CSVParser parser;
    private final Iterator<CSVRecord> records;
    private int line;
    private long charsInRow;

    Pass(String name, Reader text, char delimiter, boolean hasQuotes, boolean isTrial)
        throws IOException {
      this.delimiter = delimiter;
      this.isTrial = isTrial;
      this.name = name;
      this.parser =
          CSVFormat.DEFAULT
              .builder()
              .setDelimiter(delimiter)
              .setQuote(hasQuotes ? Character.valueOf('"') : null)
              .setIgnoreEmptyLines(false)
              .setIgnoreSurroundingSpaces(true)
              .setTrailingData(true)
              .get()
              .parse(new Metered(text));
      this.records = parser.iterator();
    }

    @Override
    public @Nullable Row next() throws IOException {
      line = (int) parser.getCurrentLineNumber() + 1;
      charsInRow = 0;
      try {
        return records.hasNext() ? checked(records.next().values()) : null;
      } catch (UncheckedIOException e) {
        if (e.getCause() instanceof CSVException) {
          throw new InputException(place() + ": a quotation mark is never closed", e);
        }
        throw e;
      }
    }

    private Row checked(String[] cells) {
      if (cells.length > InputLimits.COLUMNS) {
        throw InputLimits.exceeded(place(), "the row", InputLimits.COLUMNS, "columns");
      }
      for (String cell : cells) {
        if (cell.length() > InputLimits.CELL_CHARS) {
          throw InputLimits.exceeded(place(), "a cell", InputLimits.CELL_CHARS, "characters");
        }
        if (parser.getCurrentLineNumber() > line && !isTrial && holdsRows(cell, cells.length)) {
          throw new InputException(
              place()
                  + ": the quotation mark before "
                  + Row.quote(cell.lines().findFirst().orElse(""))
                  + " is not closed on its line, and takes in the rows below");
        }
      }
      return new Row(line, cells);
    }

    /** Tells rows between two stray quotation marks from a note of several lines. */
    private boolean holdsRows(String cell, int width) {
      if (cell.lines().count() < 2
          || cell.chars().filter(c -> c == delimiter).count() < Math.max(1, width - 1)) {
        return false;
      }
      int evidence = 0;
      for (String part : cell.split("[\r\n" + delimiter + "]", -1)) {
        CellKind content = CellKind.of(part.strip());
        evidence += content == CellKind.CLOCK ? 2 : content.isData() ? 1 : 0;
      }
      return evidence >= 2;
    }

    private String place() {
      return name + " line " + line;
    }

    @Override
    public void close() throws IOException {
      parser.close();
    }

    /** Stops the parser before an endless row fills the heap. */
    private final class Metered extends FilterReader {
      Metered(Reader text) {
        super(text);
      }

      @Override
      public int read(char[] target, int offset, int length) throws IOException {
        if (charsInRow > InputLimits.ROW_CHARS) {
          throw InputLimits.exceeded(
              place(),
              "the row",
              InputLimits.ROW_CHARS,
              "characters; is a quotation mark left open?");
        }
        charsInRow += length;
        return in.read(target, offset, length);
      }
    }
  }
}
