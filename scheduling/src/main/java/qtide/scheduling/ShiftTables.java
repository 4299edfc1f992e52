package qtide.scheduling;

import java.time.DayOfWeek;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import qtide.planning.internal.settings.Setting;
import qtide.profiles.InputException;
import qtide.profiles.TimeAxis;
import qtide.ratefunctions.internal.toml.Section;

/** Reads the {@code [[shifts]]} and {@code [[teams]]} of a centre file. */
final class ShiftTables {
  private static final String TABLE = "shifts";
  private static final String OVERTIME_COST = "overtime_cost";
  private static final List<String> KEYS =
      List.of(
          "name",
          "length",
          "starts",
          "breaks",
          "most",
          "least",
          "cost",
          "days",
          "groups",
          "extend",
          "leave_early",
          "notice",
          OVERTIME_COST);
  private static final List<String> TEAM_KEYS =
      List.of("name", "people", "shifts", "days_a_week", "min_rest", "days_off_together", "group");
  private static final Pattern CLOCK = Pattern.compile("([01]?\\d|2[0-3]|24(?=:00)):([0-5]\\d)");
  private static final double DAY = 86_400;

  private final TimeAxis axis;

  private final Section file;

  private ShiftTables(Section file, TimeAxis axis) {
    this.file = file;
    this.axis = axis;
  }

  static List<Shift> read(@Nullable Section file, TimeAxis axis) {
    String example = "such as [[shifts]] with name = \"day\" and length = \"8h\" on the next lines";
    if (file == null) {
      throw new InputException("a schedule needs a centre file with shifts, " + example);
    }
    if (!file.has(TABLE) || file.sections(TABLE).isEmpty()) {
      throw file.error(TABLE, "there are no shifts; add some at the end, " + example);
    }
    return file.sections(TABLE).stream().map(new ShiftTables(file, axis)::shift).toList();
  }

  static List<Team> teams(@Nullable Section file, TimeAxis axis) {
    return file == null || !file.has("teams")
        ? List.of()
        : file.sections("teams").stream().map(new ShiftTables(file, axis)::team).toList();
  }

  private Team team(Section table) {
    table.allowOnly(TEAM_KEYS);
    var team = Team.builder(table.word("name"), texts(table, "shifts"));
    TEAM_KEYS.forEach(key -> team.written(key, table.placeOf(key)));
    if (table.isList("people")) {
      team.people(texts(table, "people"));
    } else {
      team.people(value(table, "people").whole());
    }
    if (table.has("days_a_week")) {
      team.daysAWeek(value(table, "days_a_week").whole());
    }
    if (table.has("group")) {
      team.group(table.word("group"));
    }
    return team.minRest(duration(table, "min_rest", 0))
        .daysOffTogether(
            table.has("days_off_together") && value(table, "days_off_together").truth())
        .build();
  }

  private static List<String> texts(Section table, String key) {
    return table.items(key).values().stream().map(String::strip).toList();
  }

  private Shift shift(Section table) {
    table.allowOnly(KEYS);
    var shift = Shift.builder(table.word("name"), value(table, "length").duration(axis));
    KEYS.forEach(key -> shift.written(key, table.placeOf(key)));
    if (table.has("starts")) {
      addStarts(table, shift);
    }
    if (table.has("breaks")) {
      table.sections("breaks").forEach(entry -> addBreak(entry, shift));
    }
    if (table.has("most")) {
      shift.most(value(table, "most").whole());
    }
    if (table.has("least")) {
      shift.least(value(table, "least").whole());
    }
    if (table.has("cost")) {
      shift.cost(value(table, "cost").number());
    }
    Section overtime = table.has(OVERTIME_COST) ? table : file;
    shift.written(OVERTIME_COST, overtime.placeOf(OVERTIME_COST));
    return shift
        .leeway(
            new Shift.Leeway(
                duration(table, "extend", 0),
                duration(table, "leave_early", 0),
                duration(table, "notice", Shift.Leeway.NONE.notice()),
                overtime.has(OVERTIME_COST)
                    ? value(overtime, OVERTIME_COST).number()
                    : Shift.Leeway.NONE.overtimeCost()))
        .days(values(table, "days").stream().map(ShiftTables::day).toList())
        .groups(values(table, "groups").stream().map(Setting::text).toList())
        .build();
  }

  private double duration(Section table, String key, double byDefault) {
    return table.has(key) ? value(table, key).duration(axis) : byDefault;
  }

  private void addStarts(Section table, Shift.Builder shift) {
    if (!table.isTable("starts")) {
      values(table, "starts").forEach(time -> shift.starts(time(time), time(time), 0));
      return;
    }
    Section range = table.section("starts");
    range.allowOnly(List.of("from", "to", "every"));
    double every = range.has("every") ? value(range, "every").duration(axis) : 0;
    if (range.has("every") && every == 0) {
      throw value(range, "every").refusal("must be above zero");
    }
    double latest = axis.isClock() ? Math.nextDown(DAY) : Double.POSITIVE_INFINITY;
    shift.starts(
        range.has("from") ? time(value(range, "from")) : 0,
        range.has("to") ? time(value(range, "to")) : latest,
        every);
  }

  private void addBreak(Section entry, Shift.Builder shift) {
    entry.allowOnly(List.of("length", "from", "to", "paid"));
    double from = value(entry, "from").duration(axis);
    var pause =
        new Shift.Break(
            value(entry, "length").duration(axis),
            from,
            entry.has("to") ? value(entry, "to").duration(axis) : from,
            !entry.has("paid") || value(entry, "paid").truth());
    shift.add(pause).written(pause, entry.placeOf("length"));
  }

  private double time(Setting time) {
    if (!axis.isClock()) {
      return time.number();
    }
    Matcher clock = CLOCK.matcher(time.text());
    if (!clock.matches()) {
      throw time.refusal("is not a time of day such as \"07:30\"");
    }
    return 3600.0 * Integer.parseInt(clock.group(1)) + 60.0 * Integer.parseInt(clock.group(2));
  }

  private static DayOfWeek day(Setting name) {
    String text = name.text().toUpperCase(Locale.ROOT);
    for (DayOfWeek day : DayOfWeek.values()) {
      if (text.length() >= 3 && day.name().startsWith(text)) {
        return day;
      }
    }
    throw name.refusal("is not one of Mon, Tue, Wed, Thu, Fri, Sat and Sun");
  }

  private static Setting value(Section table, String key) {
    return new Setting(table.placeOf(key) + ", key " + key, table.word(key));
  }

  /** A list, or one value that stands for a list of one. None if the key is missing. */
  private static List<Setting> values(Section table, String key) {
    var values = new ArrayList<Setting>();
    if (table.has(key)) {
      for (String text : table.items(key).values()) {
        values.add(new Setting(table.placeOf(key) + ", key " + key, text.strip()));
      }
      if (values.isEmpty()) {
        throw table.error(key, "\"" + key + "\" is empty; leave it out to allow all");
      }
    }
    return values;
  }
}
