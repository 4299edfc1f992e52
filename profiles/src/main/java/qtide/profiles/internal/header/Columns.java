package qtide.profiles.internal.header;

import static qtide.profiles.internal.messages.SettingNames.setting;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import qtide.profiles.InputException;
import qtide.profiles.internal.messages.Ambiguity;
import qtide.profiles.internal.messages.Notes;
import qtide.profiles.internal.sheet.CellKind;
import qtide.profiles.internal.sheet.Row;
import qtide.profiles.internal.text.Cursor;
import qtide.profiles.internal.text.PlainNumber;

/** Which column holds what: the user's choice first, then the headers. A tie is an error. */
public final class Columns {
  public static final int NONE = -1;

  private static final Set<String> MAY_SUBTRACT = Set.of("calls", "agents", "wait", "handle");

  private final InputTable table;
  private final Notes notes;
  private final Map<String, List<Integer>> chosen = new HashMap<>();
  private final Map<String, List<Integer>> subtracted = new HashMap<>();
  private final boolean[] claimed;

  /**
   * Resolves the user's choices.
   *
   * @param names what may be chosen
   * @param optional those of the names whose header may belong to another file
   */
  public Columns(
      InputTable table,
      Map<String, String> choices,
      List<String> names,
      List<String> optional,
      Notes notes) {
    this.table = table;
    this.notes = notes;
    this.claimed = new boolean[table.width()];
    for (var choice : choices.entrySet()) {
      String name = choice.getKey();
      name = names.contains(name) ? name : name.toLowerCase(Locale.ROOT);
      if (!names.contains(name)) {
        throw new InputException(
            setting("column")
                + ": "
                + Row.quote(name)
                + " is not one of "
                + String.join(", ", names));
      }
      var columns = new ArrayList<Integer>();
      var less = new ArrayList<Integer>();
      if (resolve(choice.getValue(), columns, less)) {
        if (!less.isEmpty() && !MAY_SUBTRACT.contains(name)) {
          throw new InputException(setting("column") + ": " + name + " cannot be a difference");
        }
        chosen.put(name, columns);
        subtracted.put(name, less);
        // The terms of a difference keep their own roles, as the arrival does in answer-arrival.
        for (int column : columns) {
          claimed[column] |= less.isEmpty();
        }
      } else if (!optional.contains(name)) {
        throw missing(Row.quote(choice.getValue()) + " for " + setting("column") + " " + name, "");
      }
    }
  }

  /**
   * Takes a header, a number from 1, several of them joined by + and -, or "none". A header may
   * have those signs itself, so each term is the longest text that names a column.
   */
  private boolean resolve(String choice, List<Integer> added, List<Integer> less) {
    if (choice.equalsIgnoreCase("none") && withHeader(choice) == NONE) {
      return true;
    }
    for (int from = 0, to; from <= choice.length(); from = to + 1) {
      int column = NONE;
      for (to = choice.length(); to > from; to--) {
        boolean atSign =
            to == choice.length() || choice.charAt(to) == '+' || choice.charAt(to) == '-';
        column = atSign ? withHeaderOrNumber(choice.substring(from, to)) : NONE;
        if (column != NONE) {
          break;
        }
      }
      if (column == NONE) {
        return false;
      }
      (from > 0 && choice.charAt(from - 1) == '-' ? less : added).add(column);
    }
    return true;
  }

  public int withHeaderOrNumber(String choice) {
    int column = withHeader(choice);
    double number = PlainNumber.parse(choice.strip());
    boolean numbered = number >= 1 && number <= table.width() && number == Math.rint(number);
    return column == NONE && numbered ? (int) number - 1 : column;
  }

  /** The column with this very header, or else with it in another case and spacing. */
  public int withHeader(String header) {
    var exact = new ArrayList<Integer>();
    var loose = new ArrayList<Integer>();
    for (int column = 0; column < table.width(); column++) {
      String text = table.heading(column).text();
      if (!text.isEmpty() && plain(text).equals(plain(header))) {
        (text.equals(header) ? exact : loose).add(column);
      }
    }
    List<Integer> found = exact.isEmpty() ? loose : exact;
    if (found.size() > 1) {
      throw tie(header, found);
    }
    return found.isEmpty() ? NONE : found.get(0);
  }

  private static String plain(String header) {
    var plain = new StringBuilder();
    String folded = Cursor.fold(header);
    for (int i = 0; i < folded.length(); i++) {
      char c = folded.charAt(i);
      if (c > ' ' && c != '_' && c != '"') {
        plain.append(Character.toLowerCase(c));
      }
    }
    return plain.toString();
  }

  public InputTable table() {
    return table;
  }

  public boolean isChosen(String name) {
    return chosen.containsKey(name);
  }

  /** The user's choice, which is empty for "none". */
  public List<Integer> chosen(String name) {
    return chosen.getOrDefault(name, List.of());
  }

  /** The columns that the user's choice takes away from those {@link #chosen}. */
  public List<Integer> subtracted(String name) {
    return subtracted.getOrDefault(name, List.of());
  }

  /** Whether the user has left the column for the headers to give a role. */
  public boolean isFree(int column) {
    return !claimed[column];
  }

  /** The user's choice, or else every free column whose header claims the role. */
  public List<Integer> candidates(Role role) {
    if (isChosen(role.key())) {
      return chosen(role.key());
    }
    var found = new ArrayList<Integer>();
    for (int column = 0; column < table.width(); column++) {
      if (isFree(column) && table.heading(column).role() == role) {
        found.add(column);
      }
    }
    return found;
  }

  /** The columns to add up for a role that holds numbers: one, unless the user chose otherwise. */
  public List<Integer> numeric(Role role) {
    var fit = new ArrayList<Integer>();
    for (int column : candidates(role)) {
      // "Agent" over names is no count, but a bad value under "agents" must be reported.
      boolean words = table.content(column) == CellKind.TEXT && role != Role.PATIENCE;
      if (isChosen(role.key()) || table.heading(column).isOwnName() || !words) {
        fit.add(column);
      }
    }
    return isChosen(role.key()) || fit.isEmpty() ? fit : List.of(best(role.key(), fit));
  }

  /** The one column for a role, or {@link #NONE}. */
  public int single(Role role) {
    List<Integer> found = candidates(role);
    if (found.size() > 1 && isChosen(role.key())) {
      throw new InputException(setting("column") + ": " + role.key() + " takes one column");
    }
    return found.isEmpty() ? NONE : best(role.key(), found);
  }

  /** The candidate of the lowest rank. In a file in Qtide's own form, its own name breaks a tie. */
  public int best(String name, List<Integer> candidates) {
    var best = new ArrayList<Integer>();
    var own = new ArrayList<Integer>();
    for (int column : candidates) {
      int rank = table.heading(column).rank();
      if (!best.isEmpty() && rank < table.heading(best.get(0)).rank()) {
        best.clear();
      }
      if (best.isEmpty() || rank == table.heading(best.get(0)).rank()) {
        best.add(column);
      }
      if (table.heading(column).isOwnName()) {
        own.add(column);
      }
    }
    if (best.size() == 1) {
      return best.get(0);
    }
    if (own.size() != 1 || withHeader("start") == NONE) {
      throw tie(name, best);
    }
    best.removeAll(own);
    notes.add(labels(best, " and ") + " left unread, because there is a column " + Row.quote(name));
    return own.get(0);
  }

  public InputException tie(String name, List<Integer> columns) {
    int first = columns.get(0);
    String choice = table.choice(first);
    var fault =
        new InputException(
            table.place(Math.max(1, table.headerLine()), NONE)
                + ": "
                + labels(columns, " and ")
                + " could each be "
                + name
                + "; choose one, as in "
                + setting("column")
                + " "
                + name
                + "="
                + (choice.equals(table.heading(first).text()) ? Row.quote(choice) : choice));
    return Ambiguity.of(fault, "column", name + "=" + (first + 1));
  }

  /** Says that there is no column {@code what}, and lists those that there are. */
  public InputException missing(String what, String advice) {
    var headers = new ArrayList<Integer>();
    for (int column = 0; column < table.width() && headers.size() < 30; column++) {
      if (!table.heading(column).text().isEmpty()) {
        headers.add(column);
      }
    }
    String known =
        table.hasHeader()
            ? " among " + labels(headers, ", ") + (table.width() > 30 ? " and more" : "")
            : "; the file has no header, so its columns go by number, 1 to " + table.width();
    return new InputException(
        table.name()
            + ": there is no column "
            + what
            + known
            + (advice.isEmpty() ? "" : "; " + advice));
  }

  /** Tells how to take what is missing from the columns that were not read. */
  public void noteUnread(List<Integer> unread, List<String> missing) {
    if (!missing.isEmpty() && !unread.isEmpty()) {
      notes.add(
          Notes.UNREAD
              + labels(unread.subList(0, Math.min(30, unread.size())), ", ")
              + "; "
              + setting("column")
              + " NAME=HEADER takes one as "
              + String.join(" or ", missing));
    }
  }

  public String labels(List<Integer> columns, String joint) {
    var labels = new ArrayList<String>();
    for (int column : columns) {
      labels.add(table.label(column));
    }
    return String.join(joint, labels);
  }
}
