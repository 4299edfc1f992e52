package qtide.cli.internal.output;

import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import qtide.profiles.CsvTableWriter;
import qtide.profiles.InputException;
import qtide.profiles.Table;
import qtide.profiles.TimeAxis;

/**
 * A plan as Calabrio's forecast import: no header; queue, start, end, volume, task seconds,
 * after-task seconds and agents. The whole handle time counts as task time.
 */
public final class CalabrioFormat implements TableFormat {
  private static final DateTimeFormatter STAMP =
      DateTimeFormatter.ofPattern("uuuuMMdd HH:mm", Locale.ROOT);

  private final TimeAxis calendar;
  private final String unnamedQueue;

  public CalabrioFormat(TimeAxis axis, Optional<LocalDate> date, String unnamedQueue) {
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
  }

  @Override
  public void write(Table plan, Destination out) {
    boolean named = plan.columns().get(0) instanceof Table.Text;
    Table rows =
        Table.builder()
            .add(
                named
                    ? plan.columns().get(0)
                    : new Table.Text("queue", Collections.nCopies(plan.rows(), unnamedQueue)))
            .text("start", stamps(plan.numbers("start")))
            .text("end", stamps(plan.numbers("end")))
            .numbers("volume", plan.numbers("calls"))
            .numbers("task", plan.numbers("aht"))
            .numbers("after_task", new double[plan.rows()])
            .numbers("agents", plan.numbers("scheduled"))
            .build();
    var csv = new StringBuilder();
    new CsvTableWriter(csv).write(rows);
    out.write(csv.substring(csv.indexOf("\n") + 1));
  }

  private List<String> stamps(double[] times) {
    return Arrays.stream(times)
        .mapToObj(time -> STAMP.format(calendar.dateTime(time).orElseThrow()))
        .toList();
  }
}
