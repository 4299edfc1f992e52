package qtide.profiles.internal.intervals;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import qtide.profiles.InputException;
import qtide.profiles.internal.header.Heading;
import qtide.profiles.internal.header.InputTable;
import qtide.profiles.internal.header.QueueColumns;
import qtide.profiles.internal.header.ReadSettings;
import qtide.profiles.internal.header.Role;
import qtide.profiles.internal.header.Vocabulary;
import qtide.profiles.internal.messages.Ambiguity;
import qtide.profiles.internal.messages.Notes;

/** Keeps what happened apart from the forecasts and plans that stand beside it. */
final class Actuals {
  private static final String IS_PLAN = " is a forecast or a plan";

  private Actuals() {}

  /**
   * Takes the roles of forecasts and plans away, and tells whether one of the calls was among them.
   * A history that has nothing else keeps them, with a warning. Calibration never does.
   */
  static boolean prefer(InputTable table, ReadSettings options, Notes notes) {
    for (int column : table.columns(at -> table.heading(at).role() == Role.UNKNOWN)) {
      Heading heading = table.heading(column);
      if (heading.says("actual") && !heading.isPlan()) {
        table.reinterpret(column, Vocabulary.PROFILE.whateverItsSource(heading));
      }
    }
    Collection<String> chosen = options.columns().values();
    var volumes = new ArrayList<Integer>();
    for (int column :
        table.columns(at -> table.heading(at).isPlan() && !chosen.contains("" + (at + 1)))) {
      Heading heading = table.heading(column);
      String name = measure(table, column);
      if (chosen.stream().anyMatch(heading.text()::equalsIgnoreCase) || options.ignores(name)) {
        continue;
      }
      boolean matters = heading.role() != Role.UNKNOWN && !options.columns().containsKey(name);
      String flag =
          table.flag(heading.role() == Role.HANDLE_TIME ? name : heading.role().key(), column);
      String said = table.label(column) + IS_PLAN;
      if (options.isObserved() || !others(table, column).isEmpty()) {
        volumes.addAll(name.equals("calls") ? List.of(column) : List.of());
        table.reinterpret(column, new Heading("", Role.UNKNOWN, 1, Set.of("measure", "planned")));
        if (matters) {
          notes.add(Notes.UNREAD + said + "; if it is what happened, give " + flag);
        }
      } else if (matters) {
        notes.add("warning: " + said + ", but all that there is; " + flag + " confirms it");
      }
    }
    // Beside a forecast, an unknown header may as well stand over its error, or over last year.
    if (!volumes.isEmpty()
        && Set.of("calls", "arrival_rate").stream().noneMatch(options.columns()::containsKey)
        && table.columns(at -> measure(table.heading(at).role()).equals("calls")).isEmpty()) {
      volumes.addAll(0, QueueColumns.unnamedCounts(table));
      List<String> flags = volumes.stream().limit(6).map(at -> table.flag("calls", at)).toList();
      String place = table.place(table.headerLine(), volumes.get(volumes.size() - 1));
      String cause = ", and no header says which column has the calls that came; give ";
      var fault =
          new InputException(place + ": this" + IS_PLAN + cause + String.join(" or ", flags));
      throw Ambiguity.of(fault, "column", "calls=" + (volumes.get(0) + 1));
    }
    return !volumes.isEmpty();
  }

  /** Where a profile has both a plan and what happened, names the one that was not taken. */
  static void nameOther(InputTable table, String name, int taken, Notes notes) {
    List<Integer> others = others(table, taken);
    if (!others.isEmpty()) {
      String plan = table.label(table.heading(taken).isPlan() ? taken : others.get(0));
      String flag = table.flag(name, others.get(0));
      notes.add(plan + IS_PLAN + "; " + flag + " takes the place of " + table.label(taken));
    }
  }

  /** The columns that may measure the same, and are plans only if this one is not. */
  private static List<Integer> others(InputTable table, int column) {
    boolean isPlan = table.heading(column).isPlan();
    List<Integer> others =
        table.columns(at -> table.heading(at).isPlan() != isPlan && table.content(at).isData());
    return others.stream().filter(at -> measure(table, at).equals(measure(table, column))).toList();
  }

  /** Counts under a header that is not understood may be calls. */
  private static String measure(InputTable table, int column) {
    Role role = table.heading(column).role();
    role =
        role == Role.UNKNOWN
            ? Vocabulary.PROFILE.whateverItsSource(table.heading(column)).role()
            : role;
    boolean counts = role == Role.UNKNOWN && QueueColumns.isUnnamedCount(table, column);
    return counts ? "calls" : measure(role);
  }

  private static String measure(Role role) {
    return switch (role) {
      case CALLS, ARRIVAL_RATE, HANDLED -> "calls";
      case AHT, HANDLE_TIME, TOTAL_HANDLE_TIME, TALK, HOLD, WRAP -> "aht";
      default -> role.key();
    };
  }
}
