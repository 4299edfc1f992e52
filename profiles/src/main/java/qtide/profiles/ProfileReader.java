package qtide.profiles;

import static qtide.profiles.TimeOfDayAxis.DAY;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVRecord;

/** Reads interval files. */
public final class ProfileReader {
  private static final List<String> USUAL =
      List.of(Profile.CALLS, Profile.ARRIVAL_RATE, Profile.AGENTS, Profile.AHT, Profile.PATIENCE);

  private final String name;
  private final ReadOptions options;
  private final List<String> header;
  private final TimeAxis axis;

  private ProfileReader(String name, ReadOptions options, List<CSVRecord> records) {
    this.name = name;
    this.options = options;
    this.header = records.get(0).toList();
    if (!header.contains("start")) {
      throw new InputException(name + ": there is no column \"start\"");
    }
    String first = records.get(1).get(header.indexOf("start"));
    this.axis =
        !first.contains(":")
            ? TimeAxis.MODEL
            : first.length() < 10
                ? TimeAxis.TIME_OF_DAY
                : TimeAxis.dated(LocalDate.parse(first.substring(0, 10)));
  }

  public static ProfileFile read(Path file, ReadOptions options) {
    try (InputStream in = Files.newInputStream(file)) {
      return read(in, file.toString(), options);
    } catch (NoSuchFileException e) {
      throw new InputException(file + ": no such file", e);
    } catch (IOException e) {
      throw new InputException(file + ": " + e.getMessage(), e);
    }
  }

  /** Reads a stream to its end and leaves it open. Messages call it {@code name}. */
  public static ProfileFile read(InputStream in, String name, ReadOptions options) {
    try {
      List<CSVRecord> records =
          CSVFormat.DEFAULT.parse(new InputStreamReader(in, StandardCharsets.UTF_8)).getRecords();
      if (records.size() < 2) {
        throw new InputException(name + ": there are no rows");
      }
      return new ProfileReader(name, options, records).queues(records.subList(1, records.size()));
    } catch (IOException | UncheckedIOException | DateTimeException e) {
      throw new InputException(name + ": " + e.getMessage(), e);
    }
  }

  private ProfileFile queues(List<CSVRecord> rows) {
    var columns =
        new TreeSet<>(
            switch (options.purpose()) {
              case DEMAND -> USUAL;
              case STAFFING -> List.of(Profile.AGENTS);
              case MODEL -> options.modelNames();
            });
    columns.removeIf(column -> !header.contains(column) || options.ignores(column));
    Map<String, List<CSVRecord>> queues = new LinkedHashMap<>();
    int queue = header.indexOf("queue");
    for (CSVRecord row : rows) {
      queues.computeIfAbsent(queue < 0 ? "" : row.get(queue), key -> new ArrayList<>()).add(row);
    }
    var profiles = new ArrayList<Profile>();
    for (var entry : queues.entrySet()) {
      Profile profile = Profile.of(axis, grid(entry.getValue()));
      for (String column : columns) {
        profile =
            profile.with(
                column, entry.getValue().stream().mapToDouble(r -> value(r, column)).toArray());
      }
      profiles.add(queue < 0 ? profile : profile.named(FormulaGuard.unguard(entry.getKey())));
    }
    return new ProfileFile(name, profiles, List.of("columns: " + String.join(", ", columns)));
  }

  private Grid grid(List<CSVRecord> rows) {
    int size = rows.size();
    double[] starts = new double[size];
    double[] ends = new double[size];
    String interval = options.interval();
    double spacing = Double.POSITIVE_INFINITY;
    for (int i = 0; i < size; i++) {
      starts[i] = time(rows.get(i), "start", i == 0 ? -1 : starts[i - 1]);
      spacing = i == 0 ? spacing : Math.min(spacing, starts[i] - starts[i - 1]);
    }
    spacing = interval == null ? spacing : axis.parseDuration(interval);
    for (int i = 0; i < size; i++) {
      if (header.contains("end")) {
        ends[i] = time(rows.get(i), "end", starts[i]);
      } else if (header.contains(Profile.CALLS) || size == 1) {
        ends[i] = starts[i] + spacing;
      } else {
        ends[i] = i + 1 < size ? starts[i + 1] : 2 * starts[i] - starts[i - 1];
      }
    }
    return Grid.of(starts, ends);
  }

  private double time(CSVRecord row, String column, double after) {
    if (!axis.isClock()) {
      return value(row, column);
    }
    String text = row.get(header.indexOf(column));
    if (axis instanceof DatedAxis dated) {
      return dated.fromWall(
          LocalDate.parse(text.substring(0, 10)).toEpochDay() * (double) DAY
              + LocalTime.parse(text.substring(11)).toSecondOfDay());
    }
    double time = LocalTime.parse(text).toSecondOfDay();
    return time < after ? time + DAY : time;
  }

  private double value(CSVRecord row, String column) {
    String text = row.get(header.indexOf(column)).strip();
    if (column.equals(Profile.PATIENCE) && text.equals("none")) {
      return Double.POSITIVE_INFINITY;
    }
    double value = Decimals.parse(text);
    if (Double.isNaN(value) || (value < 0 && USUAL.contains(column))) {
      throw new InputException("\"" + text + (value < 0 ? "\" is negative" : "\" is not a number"))
          .at(name + " line " + row.getRecordNumber() + ", column \"" + column + "\"");
    }
    return axis.isClock() && column.equals(Profile.ARRIVAL_RATE) ? value / 3600 : value;
  }
}
