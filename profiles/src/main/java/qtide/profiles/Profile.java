package qtide.profiles;

import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * One queue's rows: intervals, and named columns with a number for each. In clock time, durations
 * are in seconds and {@code arrival_rate} is per second. Infinite patience means that nobody hangs
 * up.
 */
public final class Profile {
  public static final String CALLS = "calls";
  public static final String ARRIVAL_RATE = "arrival_rate";
  public static final String AGENTS = "agents";
  public static final String AHT = "aht";
  public static final String PATIENCE = "patience";

  /** How many contacts, such as chats, an agent handles at once. At least 1. */
  public static final String CONCURRENCY = "concurrency";

  /** The coefficient of variation of a row's true arrival rate, from 0 to 1. */
  public static final String VOLUME_CV = "volume_cv";

  /** The observed share in time. Like each observed column, it is NaN where a row has no value. */
  public static final String SERVICE_LEVEL = "service_level";

  public static final String ANSWERED_IN_TIME = "answered_in_time";
  public static final String ABANDONED = "abandoned";
  public static final String ABANDON_RATE = "abandon_rate";
  public static final String SHORT_ABANDONED = "short_abandoned";

  /** The observed mean wait of answered calls. */
  public static final String ASA = "asa";

  /** The threshold of the observed service level, where its header names one. */
  public static final String ANSWER_WITHIN = "answer_within";

  private final @Nullable String queue;
  private final TimeAxis axis;
  private final Grid grid;
  private final Map<String, double[]> columns;

  private Profile(@Nullable String queue, TimeAxis axis, Grid grid, Map<String, double[]> columns) {
    this.queue = queue;
    this.axis = axis;
    this.grid = grid;
    this.columns = columns;
  }

  /** Rows with no columns yet. */
  public static Profile of(TimeAxis axis, Grid grid) {
    return new Profile(null, axis, grid, Map.of());
  }

  public Profile named(String queue) {
    return new Profile(queue, axis, grid, columns);
  }

  /** Adds or replaces a column. */
  public Profile with(String column, double... values) {
    if (values.length != grid.size()) {
      throw new InputException(
          "column \""
              + column
              + "\" has "
              + values.length
              + " values for "
              + grid.size()
              + " rows");
    }
    var extended = new LinkedHashMap<>(columns);
    extended.put(column, values.clone());
    return new Profile(queue, axis, grid, extended);
  }

  /** The queue's name, when the file has one. */
  public Optional<String> queue() {
    return Optional.ofNullable(queue);
  }

  public TimeAxis axis() {
    return axis;
  }

  public Grid grid() {
    return grid;
  }

  public Set<String> columnNames() {
    return Collections.unmodifiableSet(columns.keySet());
  }

  public boolean has(String column) {
    return columns.containsKey(column);
  }

  /** One cell, or NaN if there is no such column. */
  public double get(String column, int row) {
    return has(column) ? values(column)[row] : Double.NaN;
  }

  /** A column as a step function. Each value stays in force through a gap after its row. */
  public Piecewise column(String name) {
    double[] starts = new double[grid.size()];
    Arrays.setAll(starts, grid::start);
    return Piecewise.steps(starts, values(name));
  }

  /** First attempts per unit of time: constant within a row, and zero in closed time. */
  public Piecewise arrivalRate() {
    return zeroWhenClosed(rates(), new double[grid.size()]);
  }

  /**
   * First attempts per unit of time, linear within each row. An {@code arrival_rate} runs from its
   * row's value to the next row's. A {@code calls} row keeps its count and is tilted by the gentler
   * of the slopes to its two neighbours, which never makes a new peak or a negative rate.
   */
  public Piecewise linearArrivalRate() {
    double[] rates = rates();
    double[] values = rates.clone();
    double[] slopes = new double[grid.size()];
    for (int i = 0; i + 1 < grid.size(); i++) {
      if (grid.hasGapBefore(i + 1)) {
        continue;
      }
      if (!has(CALLS)) {
        slopes[i] = (rates[i + 1] - rates[i]) / grid.length(i);
      } else if (i > 0 && !grid.hasGapBefore(i)) {
        double behind = 2 * (rates[i] - rates[i - 1]) / (grid.length(i) + grid.length(i - 1));
        double ahead = 2 * (rates[i + 1] - rates[i]) / (grid.length(i) + grid.length(i + 1));
        slopes[i] = behind * ahead <= 0 ? 0 : Math.abs(behind) < Math.abs(ahead) ? behind : ahead;
        values[i] -= slopes[i] * grid.length(i) / 2;
      }
    }
    return zeroWhenClosed(values, slopes);
  }

  private double[] rates() {
    if (!has(CALLS)) {
      return values(ARRIVAL_RATE);
    }
    double[] calls = values(CALLS);
    double[] rates = new double[calls.length];
    Arrays.setAll(rates, i -> calls[i] / grid.length(i));
    return rates;
  }

  private Piecewise zeroWhenClosed(double[] rowValues, double[] rowSlopes) {
    int size = grid.size() + grid.gaps() + 1;
    double[] starts = new double[size];
    double[] values = new double[size];
    double[] slopes = new double[size];
    int piece = 0;
    for (int i = 0; i < grid.size(); i++) {
      if (grid.hasGapBefore(i)) {
        starts[piece++] = grid.end(i - 1);
      }
      starts[piece] = grid.start(i);
      values[piece] = rowValues[i];
      slopes[piece++] = rowSlopes[i];
    }
    starts[piece] = grid.to();
    return Piecewise.ramps(starts, values, slopes);
  }

  private double[] values(String name) {
    double[] values = columns.get(name);
    if (values == null) {
      throw new InputException("the profile has no column \"" + name + "\"");
    }
    return values;
  }
}
