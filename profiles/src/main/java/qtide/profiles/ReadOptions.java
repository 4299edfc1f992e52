package qtide.profiles;

import java.nio.charset.Charset;
import java.time.Year;
import java.time.ZoneId;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import qtide.profiles.internal.header.ReadSettings;
import qtide.profiles.internal.header.ReadSettings.Purpose;

/** What the caller needs from a file, and the user's answers to what the file leaves open. */
public final class ReadOptions {

  // Set only on a fresh copy, before it is returned.
  private Purpose purpose = Purpose.DEMAND;
  private boolean isObserved;
  private boolean isHistory;
  private boolean blankIsZero;
  private Map<String, String> units = Map.of();
  private Set<String> modelNames = Set.of();
  private Set<String> ignored = Set.of();
  private Map<String, String> columns = Map.of();
  private @Nullable String interval;
  private @Nullable String sheet;
  private @Nullable Charset encoding;
  private @Nullable DateOrder dateOrder;
  private @Nullable DecimalMark decimal;
  private @Nullable ZoneId zone;
  private @Nullable Year year;

  private ReadOptions() {}

  /** Reads demand, and takes everything else from the file. */
  public static ReadOptions defaults() {
    return new ReadOptions();
  }

  /** Needs {@code calls} or {@code arrival_rate}; takes agents, handle time and patience too. */
  public ReadOptions forDemand() {
    return with(Purpose.DEMAND, Set.of());
  }

  /**
   * As {@link #forDemand}, for what really happened: a forecast or a plan beside that is unread.
   */
  public ReadOptions forHistory() {
    ReadOptions copy = forDemand();
    copy.isHistory = true;
    return copy;
  }

  /**
   * As {@link #forHistory}. It also takes observed columns such as {@link Profile#SERVICE_LEVEL},
   * and never a forecast or a plan.
   */
  public ReadOptions forCalibration() {
    ReadOptions copy = forHistory().ignoring(Profile.VOLUME_CV);
    copy.isObserved = true;
    return copy;
  }

  /** Needs {@code agents}, and takes nothing else. */
  public ReadOptions forStaffing() {
    return with(Purpose.STAFFING, Set.of());
  }

  /**
   * Needs only times, and takes each column whose header is one of {@code names} as plain numbers.
   * The usual columns keep their synonyms and units when they are named.
   */
  public ReadOptions forModel(Set<String> names) {
    return with(Purpose.MODEL, names);
  }

  /** Leaves a column such as {@code aht} unread, because the caller overrides it. */
  public ReadOptions ignoring(String column) {
    var more = new HashSet<>(ignored);
    more.add(column);
    ReadOptions copy = copy();
    copy.ignored = Set.copyOf(more);
    return copy;
  }

  /** Takes {@code name}, such as {@code calls}, from the column with this header or number. */
  public ReadOptions withColumn(String name, String header) {
    var more = new LinkedHashMap<>(columns);
    more.put(name, header);
    ReadOptions copy = copy();
    copy.columns = Collections.unmodifiableMap(more);
    return copy;
  }

  /** The unit of every bare duration whose header names none, from milliseconds to days. */
  public ReadOptions withUnit(TimeUnit unit) {
    return withUnit("", unit);
  }

  /**
   * The unit of the bare durations under one header, or of those read as a name such as {@code
   * aht}.
   */
  public ReadOptions withUnit(String column, TimeUnit unit) {
    if (unit.toMillis(1) == 0) {
      throw new InputException("the smallest unit is the millisecond");
    }
    var more = new TreeMap<>(units);
    more.put(column, unit.name().toLowerCase(Locale.ROOT).replaceFirst("s$", ""));
    ReadOptions copy = copy();
    copy.units = Collections.unmodifiableMap(more);
    return copy;
  }

  /** Reads a blank count of calls or agents as zero, which is otherwise an error. */
  public ReadOptions withBlankAsZero() {
    ReadOptions copy = copy();
    copy.blankIsZero = true;
    return copy;
  }

  /** The length of a row that has no end: {@code 15m}, or a bare number in model time. */
  public ReadOptions withInterval(String interval) {
    ReadOptions copy = copy();
    copy.interval = interval;
    return copy;
  }

  /** The name of a workbook's sheet, or its number from 1. */
  public ReadOptions withSheet(String sheet) {
    ReadOptions copy = copy();
    copy.sheet = sheet;
    return copy;
  }

  public ReadOptions withEncoding(Charset encoding) {
    ReadOptions copy = copy();
    copy.encoding = encoding;
    return copy;
  }

  public ReadOptions withDateOrder(DateOrder dateOrder) {
    ReadOptions copy = copy();
    copy.dateOrder = dateOrder;
    return copy;
  }

  public ReadOptions withDecimal(DecimalMark decimal) {
    ReadOptions copy = copy();
    copy.decimal = decimal;
    return copy;
  }

  /** The zone of times that have no offset, and the one in which all times are shown. */
  public ReadOptions withZone(ZoneId zone) {
    ReadOptions copy = copy();
    copy.zone = zone;
    return copy;
  }

  /** The year of the earliest date, in a file whose dates have none. */
  public ReadOptions withYear(Year year) {
    ReadOptions copy = copy();
    copy.year = year;
    return copy;
  }

  /** The headers chosen by {@link #withColumn}, by name. */
  public Map<String, String> columns() {
    return columns;
  }

  public Optional<ZoneId> zone() {
    return Optional.ofNullable(zone);
  }

  ReadSettings settings() {
    return new ReadSettings(
        purpose,
        isObserved,
        isHistory,
        modelNames,
        ignored,
        columns,
        units,
        blankIsZero,
        interval,
        sheet,
        encoding,
        dateOrder,
        decimal,
        zone,
        year);
  }

  private ReadOptions with(Purpose purpose, Set<String> modelNames) {
    ReadOptions copy = copy();
    copy.purpose = purpose;
    copy.isObserved = false;
    copy.isHistory = false;
    copy.modelNames = Set.copyOf(modelNames);
    return copy;
  }

  private ReadOptions copy() {
    var copy = new ReadOptions();
    copy.purpose = purpose;
    copy.isObserved = isObserved;
    copy.isHistory = isHistory;
    copy.blankIsZero = blankIsZero;
    copy.units = units;
    copy.modelNames = modelNames;
    copy.ignored = ignored;
    copy.columns = columns;
    copy.interval = interval;
    copy.sheet = sheet;
    copy.encoding = encoding;
    copy.dateOrder = dateOrder;
    copy.decimal = decimal;
    copy.zone = zone;
    copy.year = year;
    return copy;
  }
}
