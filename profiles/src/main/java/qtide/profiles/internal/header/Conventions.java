package qtide.profiles.internal.header;

import static qtide.profiles.internal.header.Columns.NONE;
import static qtide.profiles.internal.messages.SettingNames.setting;
import static qtide.profiles.internal.text.ClockText.DAY;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import qtide.profiles.internal.messages.Notes;
import qtide.profiles.internal.sheet.CellKind;
import qtide.profiles.internal.sheet.Row;
import qtide.profiles.internal.text.DurationText;
import qtide.profiles.internal.text.Numerals;

/**
 * Settles the unit of bare durations, and what a blank count is: by the user, or by the export's
 * maker.
 */
public final class Conventions {
  /** A maker's export, known by having all these headers. */
  private record Export(String maker, String unit, List<String> headers) {}

  private static final String GENESYS = "Genesys Cloud";

  /** Amazon Connect and Talkdesk's Calls report have seconds, and so need no entry. */
  private static final List<Export> EXPORTS =
      List.of(
          new Export(GENESYS, "millisecond", List.of("conversation id", "media type")),
          new Export(GENESYS, "millisecond", List.of("conversation id", "total handle")),
          new Export(GENESYS, "millisecond", List.of("media type", "avg handle")),
          new Export(GENESYS, "millisecond", List.of("interval complete")),
          new Export(GENESYS, "millisecond", List.of("export complete")),
          new Export("Talkdesk Explore", "day", List.of("talkdesk phone number", "waiting time")));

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

  public static void apply(Columns all, ReadSettings options, Notes notes) {
    InputTable table = all.table();
    var headers = new ArrayList<String>();
    for (int column = 0; column < table.width(); column++) {
      headers.add(table.heading(column).text().toLowerCase(Locale.ROOT).replace('_', ' '));
    }
    String usual = options.units().getOrDefault("", "");
    table.setBlankIsZero(options.blankIsZero());
    for (Export export : EXPORTS) {
      if (headers.containsAll(export.headers)) {
        table.setBlankIsZero(table.blankIsZero() || export.maker.equals(GENESYS));
        // Somebody may have turned the durations into seconds, and left the headers.
        double seconds = typicalHandling(table) * DurationText.unit(export.unit);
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
  private static double typicalHandling(InputTable table) {
    double least = Double.POSITIVE_INFINITY;
    for (int column = 0; column < table.width(); column++) {
      if (HANDLING.contains(table.heading(column).role()) && median(table, column) < least) {
        least = median(table, column);
      }
    }
    return least;
  }

  /** Of the first numbers above zero in a column that has no unit, or else NaN. */
  public static double median(InputTable table, int column) {
    var cells = table.sample().stream().mapToDouble(row -> Numerals.parseAny(row.get(column)));
    double[] values = cells.filter(value -> value > 0).sorted().toArray();
    boolean isBare = table.content(column) == CellKind.NUMBER && table.unit(column).isEmpty();
    return isBare && values.length > 0 ? values[values.length / 2] : Double.NaN;
  }

  /** Names the flag for a handle time that is unlikely in seconds. */
  public static String advice(double value) {
    String unit = value > SHORTEST_USUAL ? "ms" : value < 0.02 ? "d" : value < 0.5 ? "h" : "min";
    return "if the unit is another, give it, as in " + setting("unit") + " " + unit;
  }
}
