package qtide.profiles;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.zone.ZoneRules;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import qtide.profiles.ReadOptions.Purpose;

/**
 * Reads interval files as planners have them, in four stages: bytes ({@code Source}, {@code
 * Encoding}), table ({@code InputTable}), columns ({@code Columns}, {@code TimeColumns}, {@code
 * Measures}) and time axis ({@code Rollover}, {@code Timeline}, {@code RowLengths}). What a file
 * leaves open is an {@link InputException} that names the flag which settles it.
 */
public final class ProfileReader {
  private static final List<String> ROW_NAMES =
      List.of("start", "end", "date", "hour", "minute", "length", "queue");
  private static final List<String> DEMAND_NAMES =
      List.of(
          "calls",
          "arrival_rate",
          "handled",
          "abandoned",
          "aht",
          "total_handle_time",
          "talk",
          "hold",
          "wrap",
          "patience");

  private final ReadOptions options;
  private final Notes notes = new Notes();
  private final Columns columns;
  private final RowTimes times;
  private final QueueNames names;
  private final List<Measure> measures;

  private ProfileReader(Source source, ReadOptions options) throws IOException {
    this.options = options;
    InputTable table = InputTable.of(source, options, Vocabulary.PROFILE, notes);
    boolean staffing = options.purpose() == Purpose.STAFFING;
    if (options.purpose() != Purpose.MODEL) {
      table = Unpivot.ifWide(table, staffing ? Role.AGENTS : Role.CALLS);
    }
    this.columns = columns(table, options, notes);
    var marks = new DecimalMarks(table, options.decimal(), notes);
    this.times = new RowTimes(columns, Role.START, options, marks, notes);
    boolean byWeekday = times.isClock() && !times.isDated();
    this.names =
        new QueueNames(columns, byWeekday ? times.columns().weekday() : Columns.NONE, notes);
    this.measures = Measures.find(columns, options, times, marks, notes);
  }

  public static ProfileFile read(Path file, ReadOptions options) {
    try (Source source = Source.of(file)) {
      return new ProfileReader(source, options).read(source.name());
    } catch (IOException | UncheckedIOException e) {
      throw Source.unreadable(file.toString(), e);
    }
  }

  /** Reads a stream to its end and leaves it open. Messages call it {@code name}. */
  public static ProfileFile read(InputStream in, String name, ReadOptions options) {
    try (Source source = Source.of(in, name)) {
      return new ProfileReader(source, options).read(name);
    } catch (IOException | UncheckedIOException e) {
      throw Source.unreadable(name, e);
    }
  }

  /** One set of choices may serve a profile and its staffing file, so each skips the other's. */
  private static Columns columns(InputTable table, ReadOptions options, Notes notes) {
    var names = new ArrayList<>(ROW_NAMES);
    names.add(Profile.AGENTS);
    names.addAll(DEMAND_NAMES);
    names.addAll(new TreeSet<>(options.modelNames()));
    boolean staffing = options.purpose() == Purpose.STAFFING;
    var choices = new LinkedHashMap<>(options.columns());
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
    var pass = new IntervalRows(columns.table(), times, names, measures);
    Map<String, QueueRows> queues = pass.read(notes);
    names.checkSpellings(queues.keySet());
    TimeAxis axis = layOut(queues.values(), pass);
    boolean named = !names.columns().isEmpty() || queues.size() > 1;
    var assembly = new Assembly(axis, measures, queues.values(), notes);
    var profiles = new ArrayList<Profile>();
    // Each queue's rows are let go as soon as its profile stands.
    for (var each = queues.values().iterator(); each.hasNext(); each.remove()) {
      QueueRows rows = each.next();
      Profile profile = assembly.profile(rows);
      profiles.add(named ? profile.named(rows.name()) : profile);
    }
    return new ProfileFile(name, profiles, notes.lines());
  }

  /** Puts all the rows on one axis, in order and with their ends. */
  private TimeAxis layOut(Collection<QueueRows> queues, IntervalRows pass) {
    for (QueueRows rows : times.isClock() ? queues : List.<QueueRows>of()) {
      Rollover.apply(rows, times, notes);
    }
    TimeAxis axis =
        times.isDated()
            ? Timeline.axis(queues, rules(pass.offsets()))
            : times.isClock() ? TimeAxis.TIME_OF_DAY : TimeAxis.MODEL;
    var faults = new RowFaults(columns, times.columns(), names.columns(), axis);
    if (times.sawOnlyDates()) {
      throw faults.dailyTotals();
    }
    for (QueueRows rows : queues) {
      if (axis instanceof DatedAxis dated) {
        new Timeline(dated, faults, notes).place(rows, pass.hasDemand());
      }
      rows.sort();
    }
    double interval = interval(axis);
    var lengths = new RowLengths(queues, axis, interval, faults, notes);
    boolean counts = !measures.isEmpty() && measures.get(0).name().equals(Profile.CALLS);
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

  private @Nullable ZoneRules rules(Offsets offsets) {
    if (options.zone().isPresent()) {
      return options.zone().get().getRules();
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
      throw e.at("--interval");
    }
  }
}
