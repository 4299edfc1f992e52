package qtide.profiles.internal.cells;

import static qtide.profiles.internal.header.Columns.NONE;
import static qtide.profiles.internal.messages.SettingNames.setting;
import static qtide.profiles.internal.text.ClockText.DAY;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import qtide.profiles.internal.header.Columns;
import qtide.profiles.internal.header.InputTable;
import qtide.profiles.internal.header.ReadSettings;
import qtide.profiles.internal.header.Role;
import qtide.profiles.internal.messages.Notes;
import qtide.profiles.internal.sheet.Row;
import qtide.profiles.internal.text.DurationText;

/**
 * Settles the unit of bare durations, and what a blank count is: by the user, or by the export's
 * maker.
 */
public final class Conventions {
  /** A maker's export, known by one or two headers, which may stand below a group's name. */
  private record Export(String maker, String unit, String header, String other) {}

  private static final String GENESYS = "Genesys Cloud";

  /** Amazon Connect and Talkdesk's Calls report have seconds, and so need no entry. */
  private static final List<Export> EXPORTS =
      List.of(
          new Export(GENESYS, "millisecond", "conversation id", "media type"),
          new Export(GENESYS, "millisecond", "conversation id", "total handle"),
          new Export(GENESYS, "millisecond", "media type", "avg handle"),
          new Export(GENESYS, "millisecond", "interval complete", ""),
          new Export(GENESYS, "millisecond", "export complete", ""),
          new Export("Talkdesk Explore", "day", "talkdesk phone number", "waiting time"));

  private static final Set<Role> HANDLING =
      Set.of(
          Role.AHT,
          Role.HANDLE_TIME,
          Role.TOTAL_HANDLE_TIME,
          Role.HANDLE,
          Role.TALK,
          Role.DURATION);

  /** In seconds. Handle times that are usually outside these may have another unit. */
  public static final double SHORTEST_USUAL = 10;

  public static final double LONGEST_USUAL = 7200;

  private Conventions() {}

  public static void apply(Columns all, ReadSettings options, DecimalMarks marks, Notes notes)
      throws IOException {
    InputTable table = all.table();
    var headers = new StringBuilder();
    for (int column = 0; column < table.width(); column++) {
      headers.append(table.heading(column).text().toLowerCase(Locale.ROOT)).append('|');
    }
    String text = headers.toString().replace('_', ' ');
    String usual = options.units().getOrDefault("", "");
    table.setBlankIsZero(options.blankIsZero());
    for (Export export : EXPORTS) {
      if (text.contains(export.header + "|") && text.contains(export.other + "|")) {
        table.setBlankIsZero(table.blankIsZero() || export.maker.equals(GENESYS));
        // Somebody may have turned the durations into seconds, and left the headers.
        double seconds = typicalHandling(table, marks) * DurationText.unit(export.unit);
        if (usual.isEmpty() && seconds >= SHORTEST_USUAL && seconds <= DAY) {
          usual = export.unit;
          notes.add("an export of " + export.maker + ": bare durations are in " + usual + "s");
        }
      }
    }
    for (int column = 0; column < table.width() && !usual.isEmpty(); column++) {
      table.assumeUnit(column, usual);
    }
    // One set of flags serves a profile and its staffing file, which has no durations.
    for (var given : options.units().entrySet()) {
      if (!given.getKey().isEmpty() && options.purpose() != ReadSettings.Purpose.STAFFING) {
        named(all, given.getKey()).forEach(column -> table.setUnit(column, given.getValue()));
      }
    }
  }

  private static List<Integer> named(Columns all, String name) {
    InputTable table = all.table();
    int column = all.withHeaderOrNumber(name);
    Role role = Role.withKey(name);
    Set<Role> roles = role == null ? Set.of() : role == Role.AHT ? HANDLING : Set.of(role);
    List<Integer> columns = table.columns(at -> roles.contains(table.heading(at).role()));
    columns = all.isChosen(name) ? all.chosen(name) : column == NONE ? columns : List.of(column);
    if (columns.isEmpty()) {
      throw all.missing(Row.quote(name) + " for " + setting("unit"), "");
    }
    return columns;
  }

  /** The least median of the bare handle times; infinite if there are none. */
  private static double typicalHandling(InputTable table, DecimalMarks marks) throws IOException {
    double least = Double.POSITIVE_INFINITY;
    for (int column : table.columns(at -> HANDLING.contains(table.heading(at).role()))) {
      double median = new NumberColumn(table, column, marks).bareMedian();
      least = median < least ? median : least;
    }
    return least;
  }

  /** Names the flag for a handle time that is unlikely in seconds. */
  public static String advice(double value) {
    String unit = value > SHORTEST_USUAL ? "ms" : value < 0.02 ? "d" : value < 0.5 ? "h" : "min";
    return "if the unit is another, give it, as in " + setting("unit") + " " + unit;
  }
}
