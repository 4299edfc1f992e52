package qtide.scheduling;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import qtide.planning.internal.objective.Shrinkage;
import qtide.profiles.Grid;
import qtide.profiles.InputException;
import qtide.profiles.Piecewise;
import qtide.profiles.Profile;
import qtide.profiles.internal.sheet.Row;
import qtide.profiles.internal.sheet.Source;
import qtide.ratefunctions.internal.toml.Spelling;
import qtide.scheduling.internal.catalogue.Duty;

/**
 * A file of shifts or tours, as {@code schedule} writes it or as a planner has edited it, in text
 * or in a workbook. It needs the columns {@code start}, {@code end}, and {@code shift} or {@code
 * breaks}. It may have {@code date}, {@code count}, {@code group} and {@code queue}; any others are
 * ignored. Immutable.
 */
public final class ShiftsFile {
  private final ShiftSheet sheet;

  private ShiftsFile(ShiftSheet sheet) {
    this.sheet = sheet;
  }

  /** Reads a file that must be one of shifts. */
  public static ShiftsFile read(Path file) {
    try (Source source = Source.of(file)) {
      return new ShiftsFile(
          ShiftSheet.of(source)
              .orElseThrow(
                  () ->
                      new InputException(
                          file
                              + ": it is not a shifts file, which has the columns shift, start,"
                              + " end, breaks and count")));
    } catch (IOException | UncheckedIOException e) {
      throw Source.unreadable(file.toString(), e);
    }
  }

  /** Empty if the file's header is not that of shifts, as a staffing file's is not. */
  public static Optional<ShiftsFile> readIfOne(Path file) {
    try (Source source = Source.of(file)) {
      return ShiftSheet.of(source).map(ShiftsFile::new);
    } catch (IOException | UncheckedIOException e) {
      throw Source.unreadable(file.toString(), e);
    }
  }

  /**
   * As {@link #readIfOne(Path)}. It reads the stream to its end, and messages call it {@code name}.
   */
  public static Optional<ShiftsFile> readIfOne(InputStream in, String name) {
    try (Source source = Source.of(in, name)) {
      return ShiftSheet.of(source).map(ShiftsFile::new);
    } catch (IOException | UncheckedIOException e) {
      throw Source.unreadable(name, e);
    }
  }

  public String name() {
    return sheet.name();
  }

  /**
   * The agents of each group in a profile's open time. In closed time the last agents stay, as they
   * do when a schedule is made.
   *
   * @param profile all its rows, and not a selection, since those tell whether the shifts are a
   *     cycle. If it names its queue, and the file has queues, only that queue's shifts count
   * @param groups the centre's groups, or one empty name if it has none. A group with no shifts has
   *     no agents
   * @param shrinkage the share of those at work, and not on a break, who are off the phones
   * @param notes is told what was assumed
   * @throws InputException with the line and column of a cell that cannot be read
   */
  public Map<String, Piecewise> agents(
      Profile profile, List<String> groups, double shrinkage, Consumer<String> notes) {
    Shrinkage.require(shrinkage);
    List<Duty> duties = duties(profile, groups, notes);
    var agents = new LinkedHashMap<String, Piecewise>();
    for (String group : groups) {
      agents.put(
          group,
          people(
                  duties.stream()
                      .filter(duty -> groups.size() == 1 || duty.group().equals(group))
                      .toList(),
                  profile.grid())
              .map(people -> Shrinkage.present((int) people, shrinkage)));
    }
    return Collections.unmodifiableMap(agents);
  }

  /** Those who are at work and not on a break. */
  static Piecewise people(List<Duty> duties, Grid open) {
    var changes = new TreeMap<Double, Integer>();
    IntStream.range(0, open.size()).forEach(i -> changes.put(open.start(i), 0));
    for (Duty duty : duties) {
      changes.merge(snapped(duty.start(), open), duty.count(), Integer::sum);
      changes.merge(snapped(duty.end(), open), -duty.count(), Integer::sum);
      for (Duty.Pause pause : duty.breaks()) {
        changes.merge(snapped(pause.start(), open), -duty.count(), Integer::sum);
        changes.merge(snapped(pause.end(), open), duty.count(), Integer::sum);
      }
    }
    DoubleStream.Builder starts = DoubleStream.builder();
    DoubleStream.Builder values = DoubleStream.builder();
    int people = 0;
    for (Map.Entry<Double, Integer> change : changes.entrySet()) {
      people += change.getValue();
      if (open.intervalAt(change.getKey()) >= 0) {
        starts.add(change.getKey());
        values.add(people);
      }
    }
    return Piecewise.steps(starts.build().toArray(), values.build().toArray());
  }

  /** Model times that were added up in another order may miss an interval's edge by a little. */
  private static double snapped(double time, Grid open) {
    int i = open.intervalAt(time);
    double near = i < 0 ? 0 : 1e-9 * open.length(i);
    return i < 0
        ? time
        : time - open.start(i) < near
            ? open.start(i)
            : open.end(i) - time < near ? open.end(i) : time;
  }

  List<Duty> duties(Profile profile, List<String> groups, Consumer<String> notes) {
    List<Row> rows = rowsOf(profile.queue());
    for (Row row : groups.equals(List.of("")) ? List.<Row>of() : rows) {
      String group = sheet.text(row, "group");
      if (group.isEmpty() && groups.size() > 1) {
        throw new InputException(
            sheet.place(row)
                + ": the centre has groups, so each shift needs one, in a column group");
      }
      if (!group.isEmpty() && !groups.contains(group)) {
        throw new InputException(Spelling.unknown("group", group, groups)).at(sheet.place(row));
      }
    }
    return new DutyReader(sheet, profile, note -> notes.accept(name() + ": " + note)).read(rows);
  }

  private List<Row> rowsOf(Optional<String> queue) {
    List<String> queues =
        sheet.rows().stream().map(row -> sheet.text(row, "queue")).distinct().toList();
    if (queues.size() <= 1 && (queue.isEmpty() || queues.stream().allMatch(String::isEmpty))) {
      return sheet.rows();
    }
    if (queues.contains("")) {
      throw sheet.fault(
          sheet.rows().stream()
              .filter(row -> sheet.text(row, "queue").isEmpty())
              .findFirst()
              .orElseThrow(),
          "queue",
          "names no queue");
    }
    if (queue.filter(queues::contains).isEmpty()) {
      throw new InputException(
          name()
              + queue
                  .map(own -> ": it has no rows for queue \"" + own + "\"")
                  .orElse(
                      ": it staffs "
                          + queues.size()
                          + " queues, but the profile does not name its queue"));
    }
    return sheet.rows().stream()
        .filter(row -> queue.get().equals(sheet.text(row, "queue")))
        .toList();
  }
}
