package qtide.profiles.internal.intervals;

import static qtide.profiles.internal.messages.SettingNames.setting;

import java.io.IOException;
import java.time.zone.ZoneRules;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import qtide.profiles.InputException;
import qtide.profiles.Profile;
import qtide.profiles.ProfileFile;
import qtide.profiles.TimeAxis;
import qtide.profiles.internal.cells.Conventions;
import qtide.profiles.internal.cells.DecimalMarks;
import qtide.profiles.internal.cells.QueueNames;
import qtide.profiles.internal.cells.RowTimes;
import qtide.profiles.internal.header.Columns;
import qtide.profiles.internal.header.Headerless;
import qtide.profiles.internal.header.InputTable;
import qtide.profiles.internal.header.QueueColumns;
import qtide.profiles.internal.header.ReadSettings;
import qtide.profiles.internal.header.ReadSettings.Purpose;
import qtide.profiles.internal.header.Role;
import qtide.profiles.internal.header.Unpivot;
import qtide.profiles.internal.header.Vocabulary;
import qtide.profiles.internal.messages.Notes;
import qtide.profiles.internal.sheet.Source;
import qtide.profiles.internal.text.WallClock;

/**
 * Reads one interval file: finds its table, decides what each column holds, deals the rows out to
 * their queues, and lays them on one time axis.
 */
public final class IntervalFile {
  private static final List<String> ROW_NAMES =
      List.of("start", "end", "date", "hour", "minute", "length", "queue");
  private static final List<String> DEMAND_NAMES =
      List.of(
          ("calls arrival_rate handled abandoned aht total_handle_time talk hold wrap patience"
                  + " concurrency volume_cv")
              .split(" "));

  private static final int ROWS_COMPARED = 10_000;

  private final ReadSettings options;
  private final Function<WallClock, TimeAxis> datedAxis;
  private final Notes notes = new Notes();
  private final Columns columns;
  private final RowTimes times;
  private final QueueNames names;
  private final List<ValueColumn> valueColumns;

  /** Whether a forecast stands beside the calls, and may run on where they are blank. */
  private final boolean skipsFuture;

  private IntervalFile(Source source, ReadSettings options, Function<WallClock, TimeAxis> datedAxis)
      throws IOException {
    this.options = options;
    this.datedAxis = datedAxis;
    InputTable table = InputTable.of(source, options, Vocabulary.PROFILE, notes);
    boolean staffing = options.purpose() == Purpose.STAFFING;
    if (options.isObserved()) {
      ObservedColumn.markHeadings(table);
    } else if (options.purpose() != Purpose.MODEL) {
      Role spread = staffing ? Role.AGENTS : Role.CALLS;
      table = QueueColumns.ifWide(Unpivot.ifWide(table, spread), spread, options, notes);
    }
    this.skipsFuture = options.isHistory() && Actuals.prefer(table, options, notes);
    this.columns = columns(table, options, notes);

    var marks = new DecimalMarks(table, options.decimal(), notes);
    this.times = new RowTimes(columns, Role.START, options, marks, notes);
    Conventions.apply(columns, options, marks, notes);
    boolean byWeekday = times.isClock() && !times.isDated();
    this.names =
        new QueueNames(columns, byWeekday ? times.columns().weekday() : Columns.NONE, true, notes);
    this.valueColumns = ValueColumns.find(columns, options, times, marks, notes);
  }

  /**
   * Reads every queue of a file.
   *
   * @param datedAxis makes the axis of a file with dates, which only the root package can
   */
  public static ProfileFile read(
      Source source, ReadSettings options, Function<WallClock, TimeAxis> datedAxis)
      throws IOException {
    return new IntervalFile(source, options, datedAxis).read(source.name());
  }

  /** One set of choices may serve a profile and its staffing file, so each skips the other's. */
  private static Columns columns(InputTable table, ReadSettings options, Notes notes) {
    var names = new ArrayList<>(ROW_NAMES);
    names.add(Profile.AGENTS);
    names.addAll(DEMAND_NAMES);
    if (options.isObserved()) {
      ObservedColumn.ROLES.stream()
          .map(Role::key)
          .filter(name -> !names.contains(name))
          .forEach(names::add);
    }
    names.addAll(new TreeSet<>(options.modelNames()));
    boolean staffing = options.purpose() == Purpose.STAFFING;
    var choices = new LinkedHashMap<>(options.columns());
    names.add("queues");
    choices.remove("queues");
    for (String name : names) {
      if (options.ignores(name) || (staffing && DEMAND_NAMES.contains(name))) {
        choices.remove(name);
      }
    }
    if (!table.hasHeader()) {
      Headerless.complete(choices, table, options, notes);
    }
    List<String> optional = staffing ? ROW_NAMES : List.of();
    return new Columns(table, choices, names, optional, notes);
  }

  private ProfileFile read(String name) throws IOException {
    var pass = new IntervalRows(columns.table(), times, names, valueColumns);
    Map<String, QueueRows> queues = pass.read(skipsFuture && !columns.table().blankIsZero(), notes);
    names.checkSpellings(queues.keySet());
    TimeAxis axis = layOut(queues.values(), pass);
    if (names.isGuess() && neverCoincide(queues.values())) {
      notes.add(
          "warning: no two queues have a row for the same time; if they are one queue, give "
              + setting("column")
              + " queue=none");
    }
    boolean named = !names.columns().isEmpty() || queues.size() > 1;
    var assembly =
        new ProfileBuilder(axis, valueColumns, queues.values(), pass.imputation(), notes);
    var profiles = new ArrayList<Profile>();
    // Each queue's rows are let go as soon as its profile stands.
    for (var each = queues.values().iterator(); each.hasNext(); each.remove()) {
      QueueRows rows = each.next();
      Profile profile = assembly.profile(rows);
      profiles.add(named ? profile.named(rows.name()) : profile);
    }
    return new ProfileFile(name, profiles, notes.lines());
  }

  private static boolean neverCoincide(Collection<QueueRows> queues) {
    var starts = new HashSet<Double>();
    for (QueueRows rows : queues) {
      for (int row = 0; row < Math.min(rows.size(), ROWS_COMPARED); row++) {
        if (!starts.add(rows.start(row))) {
          return false;
        }
      }
    }
    return queues.size() > 1;
  }

  /** Puts all the rows on one axis, in order and with their ends. */
  private TimeAxis layOut(Collection<QueueRows> queues, IntervalRows pass) {
    for (QueueRows rows : times.isClock() ? queues : List.<QueueRows>of()) {
      Rollover.apply(rows, times, notes);
    }
    WallClock clock = times.isDated() ? Timeline.clock(queues, rules(pass.offsets())) : null;
    TimeAxis axis =
        clock != null
            ? datedAxis.apply(clock)
            : times.isClock() ? TimeAxis.TIME_OF_DAY : TimeAxis.MODEL;
    var faults =
        new RowFaults(
            columns,
            times.columns(),
            names.columns(),
            options.purpose() == Purpose.STAFFING,
            axis,
            clock);
    if (times.sawOnlyDates()) {
      throw faults.dailyTotals();
    }
    for (QueueRows rows : queues) {
      if (clock != null) {
        new Timeline(clock, faults, notes).place(rows, pass.hasDemand());
      }
      rows.sort();
    }
    double interval = interval(axis);
    var lengths = new RowLengths(queues, axis, clock, interval, faults, notes);
    boolean counts = !valueColumns.isEmpty() && valueColumns.get(0).name().equals(Profile.CALLS);
    boolean fixed = !Double.isNaN(interval) && options.purpose() != Purpose.STAFFING;
    for (QueueRows rows : queues) {
      if (counts || fixed || times.columns().endsOnly()) {
        lengths.endCounts(rows, times.columns().endsOnly());
      } else {
        lengths.endLevels(rows);
      }
    }
    return axis;
  }

  private @Nullable ZoneRules rules(UtcOffsets offsets) {
    if (options.zone() != null) {
      return options.zone().getRules();
    }
    ZoneRules rules = offsets.rules();
    if (rules != null) {
      notes.add(offsets.note());
    }
    return rules;
  }

  private double interval(TimeAxis axis) {
    String text = options.interval();
    try {
      double interval = text == null ? Double.NaN : axis.parseDuration(text);
      if (interval == 0) {
        throw new InputException("it must be above zero");
      }
      return interval;
    } catch (InputException e) {
      throw e.at(setting("interval"));
    }
  }
}
