package qtide.cli.internal.output;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;
import qtide.profiles.Decimals;
import qtide.profiles.FormulaGuard;
import qtide.profiles.InputException;
import qtide.profiles.Table;
import qtide.profiles.TimeAxis;

/**
 * A plan as Calabrio's forecast import: no header; queue, start, end, volume, task seconds,
 * after-task seconds and, if wanted, agents, sorted by queue. The whole handle time counts as task
 * time.
 */
public final class CalabrioFormat implements TableFormat {
  private static final DateTimeFormatter STAMP =
      DateTimeFormatter.ofPattern("uuuuMMdd HH:mm", Locale.ROOT);

  private static final int LONGEST_NAME = 50;

  /** A name such as "+49 Hotline" opens like a formula, but can call nothing in a spreadsheet. */
  private static final Pattern HARMLESS = Pattern.compile("[+-][0-9][\\p{L}\\p{N} ._/-]*");

  private final Map<String, String> linesByQueue =
      new TreeMap<>(String.CASE_INSENSITIVE_ORDER.thenComparing(Comparator.naturalOrder()));
  private final Summary summary;
  private final TimeAxis calendar;
  private final String unnamedQueue;
  private final boolean withAgents;

  public CalabrioFormat(
      TimeAxis axis,
      Optional<LocalDate> date,
      String unnamedQueue,
      boolean withAgents,
      Summary summary) {
    if (!axis.isClock()) {
      throw new InputException("--format calabrio needs a profile in clock time");
    }
    boolean dated = axis.dateTime(0).isPresent();
    if (dated == date.isPresent()) {
      throw new InputException(
          dated
              ? "--date: the profile has its own dates"
              : "--format calabrio needs dates, and the profile has none; give the day, as in"
                  + " --date 2026-03-02");
    }
    calendar = dated ? axis : TimeAxis.dated(date.orElseThrow());
    this.unnamedQueue = unnamedQueue;
    this.withAgents = withAgents;
    this.summary = summary;
    if (withAgents) {
      summary.assume(
          "Calabrio imports no agents for an Email or Back office skill; --without-agents leaves"
              + " that column out");
    }
  }

  @Override
  public void write(Table plan, Destination out) {
    String queue =
        plan.columns().get(0) instanceof Table.Text names ? names.values().get(0) : unnamedQueue;
    String name = cell(queue);
    double[] starts = plan.numbers("start");
    double[] ends = plan.numbers("end");
    double[] calls = plan.numbers("calls");
    double[] handleTimes = plan.numbers("aht");
    double[] agents = plan.numbers("scheduled");
    // The import has no UTC offsets, so it can hold a repeated hour only once.
    var rows = new TreeMap<LocalDateTime, Integer>();
    for (int row = 0; row < starts.length; row++) {
      rows.merge(
          wall(starts[row]),
          row,
          (first, second) ->
              agents[second] > agents[first]
                      || (agents[second] == agents[first] && calls[second] > calls[first])
                  ? second
                  : first);
    }
    if (rows.size() < starts.length) {
      summary.warn(
          Optional.empty(),
          List.of(
              "Calabrio cannot hold the hour that the clocks repeat; of each repeated row, the"
                  + " export has the one with more agents"));
    }
    var text = new StringBuilder();
    rows.forEach(
        (start, row) -> {
          // A row ends by the clock as it stood during the row, and before the next row starts.
          LocalDateTime end = wall(ends[row] - 1).plusSeconds(1);
          LocalDateTime next = rows.higherKey(start);
          end = next != null && next.isBefore(end) ? next : end;
          if (!end.isAfter(start) || start.getSecond() != 0 || end.getSecond() != 0) {
            throw new InputException(
                "--format calabrio cannot hold the row at "
                    + calendar.format(starts[row])
                    + "; choose a --step of whole minutes that divides an hour");
          }
          text.append(
                  String.join(
                      ",",
                      name,
                      STAMP.format(start),
                      STAMP.format(end),
                      Decimals.format(calls[row]),
                      Decimals.format(handleTimes[row]),
                      "0"))
              .append(withAgents ? "," + Decimals.format(agents[row]) : "")
              .append('\n');
        });
    linesByQueue.put(queue, text.toString());
  }

  @Override
  public void finish(Destination out) {
    linesByQueue.values().forEach(out::write);
  }

  private LocalDateTime wall(double time) {
    return calendar.dateTime(time).orElseThrow();
  }

  /** The name must match Calabrio's own, so it cannot be shortened or put behind an apostrophe. */
  private static String cell(String name) {
    boolean runs = !FormulaGuard.guard(name).equals(name) && !HARMLESS.matcher(name).matches();
    if (runs || name.length() > LONGEST_NAME) {
      throw new InputException(
          "--format calabrio: the skill name \""
              + name
              + (runs
                  ? "\" would run as a formula in a spreadsheet"
                  : "\" is longer than the " + LONGEST_NAME + " characters that Calabrio allows")
              + "; give the profile a queue column with another name");
    }
    return name.matches("[^,;\"]*") ? name : '"' + name.replace("\"", "\"\"") + '"';
  }
}
