package qtide.profiles.internal.header;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import qtide.profiles.internal.sheet.CellKind;
import qtide.profiles.internal.sheet.Row;
import qtide.profiles.internal.sheet.Rows;
import qtide.profiles.internal.sheet.Sheet;

/** Finds a sheet's header below its titles, and joins a header that takes two rows. */
final class HeaderSearch {
  private static final int ROWS_SEARCHED = 100;
  private static final int DATA_ROWS_NEEDED = 4;

  private final Sheet sheet;
  private final ReadSettings options;
  private final Vocabulary vocabulary;
  private final List<Row> rows = new ArrayList<>();

  HeaderSearch(Sheet sheet, ReadSettings options, Vocabulary vocabulary) throws IOException {
    this.sheet = sheet;
    this.options = options;
    this.vocabulary = vocabulary;
    try (Rows all = sheet.open()) {
      for (int run = 0; run < DATA_ROWS_NEEDED && rows.size() < ROWS_SEARCHED; ) {
        Row row = all.next();
        if (row == null) {
          break;
        }
        if (!DataRows.isEmptyOrRule(row)) {
          rows.add(row);
          run = isData(row) && !row.get(0).endsWith(":") ? run + 1 : 0;
        }
      }
    }
  }

  InputTable table() throws IOException {
    int at = bestRow();
    if (at < 0) {
      return headerless();
    }
    var headerRows = new ArrayList<>(List.of(rows.get(at)));
    String[] texts = cells(rows.get(at));
    if (isText(at + 1) && hasUnitOrHeader(rows.get(at + 1))) {
      headerRows.add(rows.get(at + 1));
      texts = joined(texts, cells(rows.get(at + 1)));
    } else if (isText(at - 1) && rows.get(at - 1).line() + 1 == rows.get(at).line()) {
      headerRows.add(0, rows.get(at - 1));
      texts = joined(cells(rows.get(at - 1)), texts);
    }
    var headings = new ArrayList<Heading>();
    if (lacksRowNameHeader(at, texts.length)) {
      headings.add(vocabulary.read(""));
    }
    headings.addAll(vocabulary.readAll(List.of(texts)));
    int last = headerRows.get(headerRows.size() - 1).line();
    return new InputTable(
        new DataRows(sheet, last + 1, headerRows, vocabulary), headings, rows.get(at).line());
  }

  private InputTable headerless() throws IOException {
    int first = Math.max(0, firstDataRow());
    // An event may have its time and no other number, and is still no title.
    while (first > 0
        && rows.get(first - 1).width() > 4
        && CellKind.of(rows.get(first - 1).get(0)).isData()) {
      first--;
    }
    int width = rows.isEmpty() ? 0 : rows.get(first).size();
    int line = rows.isEmpty() ? 1 : rows.get(first).line();
    return new InputTable(
        new DataRows(sheet, line, List.of(), vocabulary),
        Collections.nCopies(width, vocabulary.read("")),
        0);
  }

  /** The row with the most known headers, or else the words just above the first numbers. */
  private int bestRow() {
    int best = -1;
    int most = 0;
    for (int at = 0; at < rows.size(); at++) {
      int score = score(at);
      if (score > most
          || (score == most && score > 0 && at > best + 1 && !hasDataAbove(at, best))) {
        most = score;
        best = at;
      }
    }
    int above = firstDataRow() - 1;
    return best < 0 && isText(above) ? above : best;
  }

  private boolean hasDataAbove(int at, int from) {
    for (int i = from + 1; i < at; i++) {
      if (isData(rows.get(i))) {
        return true;
      }
    }
    return false;
  }

  private int firstDataRow() {
    for (int at = 0; at < rows.size(); at++) {
      if (isData(rows.get(at))) {
        return at;
      }
    }
    // A log of arrivals may have nothing but a time in each row.
    for (int at = 0; at < rows.size(); at++) {
      if (Arrays.stream(rows.get(at).toArray())
          .anyMatch(cell -> CellKind.of(cell) == CellKind.CLOCK)) {
        return at;
      }
    }
    return -1;
  }

  private int score(int at) {
    Row row = rows.get(at);
    Row below = rows.get(Math.min(at + 1, rows.size() - 1));
    if (row.get(0).endsWith(":") || (row.width() < 2 && below.width() > 1)) {
      return 0;
    }
    if (Unpivot.countsHours(row.toArray())) {
      return isKnown(row.get(0)) ? row.width() : 0;
    }
    int known = 0;
    int times = 0;
    for (int i = 0; i < row.width(); i++) {
      switch (CellKind.of(row.get(i))) {
        case TEXT -> known += isKnown(row.get(i)) ? 1 : 0;
        case BLANK -> {}
        case NUMBER, DURATION -> times -= row.width();
        default -> times += CellKind.of(below.get(i)) == CellKind.NUMBER ? 1 : -1;
      }
    }
    // Among data, a known word is more likely a queue's name than a header.
    return times >= 0 ? known + times : known > 2 && !isData(row) ? known : 0;
  }

  private boolean isKnown(String header) {
    for (String chosen : options.columns().values()) {
      if (chosen.equalsIgnoreCase(header)) {
        return true;
      }
    }
    return options.modelNames().contains(header)
        || (vocabulary == Vocabulary.LOG && Vocabulary.MOMENT.read(header).role() != Role.UNKNOWN)
        || vocabulary.read(header).role() != Role.UNKNOWN;
  }

  private static boolean isData(Row row) {
    int data = 0;
    for (int i = 0; i < row.size() && data < 2; i++) {
      data += CellKind.of(row.get(i)).isData() ? 1 : 0;
    }
    return data == 2;
  }

  /** Whether the row could be one of a header's two: words only, and more than a title's one. */
  private boolean isText(int at) {
    if (at < 0 || at >= rows.size() || rows.get(at).width() < 2) {
      return false;
    }
    for (String cell : rows.get(at).toArray()) {
      if (CellKind.of(cell).isData() || cell.endsWith(":")) {
        return false;
      }
    }
    return true;
  }

  private boolean hasUnitOrHeader(Row row) {
    for (String cell : row.toArray()) {
      if (!cell.isEmpty() && (isUnit(cell) || isKnown(cell))) {
        return true;
      }
    }
    return false;
  }

  private boolean isUnit(String cell) {
    var ideas = new HashSet<>(Synonyms.INSTANCE.ideas(cell));
    ideas.removeAll(Heading.UNITS);
    ideas.removeAll(List.of("per", "hhmm", "NUMBER"));
    return ideas.isEmpty() || cell.startsWith("(") || cell.startsWith("[");
  }

  /** An upper header spans the blanks to its right, as a merged cell does. */
  private String[] joined(String[] upper, String[] lower) {
    String[] texts = Arrays.copyOf(upper, Math.max(upper.length, lower.length));
    String[] inFull = texts.clone();
    String group = "";
    for (int i = 0; i < texts.length; i++) {
      String above = i < upper.length ? upper[i] : "";
      String below = i < lower.length ? lower[i] : "";
      group = above.isEmpty() ? group : above;
      texts[i] = below.isEmpty() ? above : joined(group, below, !above.isEmpty());
      inFull[i] = (group + " " + below).strip();
    }
    // Where Calls stands under both Sales and Support, only the group tells them apart.
    List<String> brief = List.of(texts);
    for (int i = 0; i < texts.length; i++) {
      texts[i] =
          !texts[i].isEmpty() && brief.indexOf(texts[i]) != brief.lastIndexOf(texts[i])
              ? inFull[i]
              : texts[i];
    }
    return texts;
  }

  private String joined(String group, String below, boolean directlyAbove) {
    String both = (group + " " + below).strip();
    Role alone = vocabulary.read(below).role();
    Role together = vocabulary.read(both).role();
    if (directlyAbove && isUnit(below) && isKnown(group)) {
      // A unit that is not understood must not hide its column, nor pass for seconds.
      boolean sameRole = together == vocabulary.read(group).role();
      boolean namesUnit = !vocabulary.read(below).unit("").isEmpty();
      return sameRole || (namesUnit && together != Role.UNKNOWN) ? both : group;
    }
    if (together != Role.UNKNOWN && (alone == Role.UNKNOWN || alone == Role.CALLS)) {
      return both;
    }
    return isKnown(below) || group.isEmpty() || CellKind.of(below) != CellKind.TEXT ? below : both;
  }

  /** R writes its row names, 1, 2 and so on, without a header above them. */
  private boolean lacksRowNameHeader(int at, int width) {
    boolean numbered = at + 1 < rows.size();
    boolean timed = numbered && CellKind.of(rows.get(at).get(0)) == CellKind.DATE;
    for (int i = at + 1; i < rows.size(); i++) {
      Row row = rows.get(i);
      numbered &= row.size() == width + 1 && row.get(0).equals(String.valueOf(i - at));
      timed &= row.size() == width + 1 && CellKind.of(row.get(0)) == CellKind.CLOCK;
    }
    return (numbered && CellKind.of(rows.get(at + 1).get(1)) != CellKind.NUMBER) || timed;
  }

  private static String[] cells(Row row) {
    String[] texts = new String[row.size()];
    for (int i = 0; i < texts.length; i++) {
      texts[i] = row.get(i);
    }
    return texts;
  }
}
