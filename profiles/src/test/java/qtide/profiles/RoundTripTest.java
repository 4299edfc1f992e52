package qtide.profiles;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static qtide.profiles.Reading.DEFAULTS;
import static qtide.profiles.Reading.read;
import static qtide.profiles.Reading.rows;

import java.nio.charset.Charset;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RoundTripTest {
  private static final List<String> QUEUES =
      List.of("Ventes, été", "=Sales \"EU\"", "A;B|C", "Total");

  private final Random random = new Random(7);

  private <T> T any(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  @Test
  void aProfileInARandomDialectReadsBackTheSame() {
    for (int trial = 0; trial < 400; trial++) {
      var dialect = new Dialect();
      int minutes = any(List.of(5, 15, 30, 60));
      // From the 13th on, a date shows its own order.
      var first =
          LocalDateTime.of(
              2025, 1 + random.nextInt(12), 13 + random.nextInt(14), random.nextInt(24), 0);
      int size = 3 + random.nextInt(30);
      var lines = new ArrayList<String>();
      var expected = new ArrayList<String>();
      for (String queue : QUEUES.subList(0, 1 + random.nextInt(QUEUES.size()))) {
        for (int i = 0; i < size; i++) {
          LocalDateTime start = first.plusMinutes((long) i * minutes);
          double calls = random.nextInt(300_000) / 100.0;
          int seconds = 30 + random.nextInt(900);
          lines.add(dialect.row(queue, start, start.plusMinutes(minutes), calls, seconds));
          expected.add(
              "%s: %s +%s calls=%s aht=%d"
                  .formatted(
                      queue,
                      start.toString().replace('T', ' '),
                      minutes == 60 ? "1h" : minutes + "m",
                      Decimals.format(calls),
                      seconds));
        }
      }
      if (random.nextBoolean()) {
        Collections.shuffle(lines, random);
      }
      String text = dialect.file(lines);
      String found = rows(read(text.getBytes(dialect.charset), DEFAULTS));
      assertEquals(Set.copyOf(expected), Set.of(found.split(" / ", -1)), text);
    }
  }

  /** One way to write a profile, made with the JDK's formatters. */
  private final class Dialect {
    final Charset charset =
        Charset.forName(any(List.of("UTF-8", "UTF-16", "UTF-16LE", "windows-1252")));
    final Locale locale =
        any(List.of(Locale.US, Locale.GERMANY, Locale.FRANCE, Locale.forLanguageTag("pt-BR")));
    final String delimiter = any(List.of(",", ";", "\t", "|"));
    final String date =
        any(
            List.of(
                "yyyy-MM-dd",
                "d/M/yyyy",
                "MM/dd/yyyy",
                "dd.MM.yyyy",
                "d MMM yyyy",
                "EEEE d MMMM yyyy",
                "yyyyMMdd"));
    final String clock = any(List.of("HH:mm", "H:mm:ss", "h:mm a"));
    final String number = any(List.of("%.2f", "%,.2f", "%.4f"));
    final boolean quoteAll = random.nextBoolean();
    final boolean dateApart = random.nextBoolean();
    final boolean ranges = dateApart && random.nextBoolean();
    final boolean colons = random.nextBoolean();
    final long columnOrder = random.nextLong();

    String row(String queue, LocalDateTime start, LocalDateTime end, double calls, int seconds) {
      String day = start.format(DateTimeFormatter.ofPattern(date, locale));
      var clocks = DateTimeFormatter.ofPattern(clock, Locale.US);
      String time = start.format(clocks) + (ranges ? " - " + end.format(clocks) : "");
      return join(
          FormulaGuard.guard(queue),
          dateApart ? day : "",
          dateApart ? time : day + " " + time,
          String.format(locale, number, calls).replace('\u202f', '\u00a0'),
          colons ? "%d:%02d".formatted(seconds / 60, seconds % 60) : String.valueOf(seconds),
          "7");
    }

    String file(List<String> rows) {
      var lines = new ArrayList<String>(any(List.of(List.of(), List.of("Interval report", ""))));
      lines.add(
          join(
              any(List.of("queue", "Skill Name", "Warteschlange", "Cola")),
              dateApart ? any(List.of("Date", "Datum", "Fecha")) : "",
              any(List.of("start", "Interval", "Uhrzeit", "Heure", "Hora")),
              any(List.of("calls", "CALLS OFFERED", "Anrufe", "Appels reçus", "Chamadas")),
              any(List.of("aht", "Avg Handle Time", "TMO (seg)", "Durée moyenne de traitement")),
              any(List.of("Calls Handled", "Required Agents", "ASA"))));
      lines.addAll(rows);
      lines.addAll(any(List.of(List.of(), List.of(join("Total", "", "", "9", "", "")))));
      return String.join(any(List.of("\n", "\r\n", "\r")), lines);
    }

    private String join(String... cells) {
      var written = new ArrayList<String>();
      for (String cell : cells) {
        boolean quoted = quoteAll || cell.contains(delimiter) || cell.contains("\"");
        written.add(quoted ? '"' + cell.replace("\"", "\"\"") + '"' : cell);
      }
      Collections.shuffle(written, new Random(columnOrder));
      return String.join(delimiter, written);
    }
  }

  @Test
  void whatQtideWritesReadsBackTheSame() {
    ZoneId zone = ZoneId.of("America/New_York");
    TimeAxis autumn = TimeAxis.dated(LocalDate.of(2025, 11, 2), zone);
    TimeAxis spring = TimeAxis.dated(LocalDate.of(2025, 3, 9), zone);
    TimeAxis plain = TimeAxis.dated(LocalDate.of(2024, 2, 28));
    for (int trial = 0; trial < 300; trial++) {
      TimeAxis axis = any(List.of(TimeAxis.MODEL, TimeAxis.TIME_OF_DAY, plain, autumn, spring));
      double step =
          axis.isClock()
              ? any(List.of(30, 240, 900, 1800))
              : any(List.of(0.001, 0.1, 1.125, 100.0));
      double from = axis.isClock() ? any(List.of(0, 1, 8, 22)) * 3600 : random.nextInt(3) * 100;
      Grid grid = Grid.uniform(from, from + step * (1 + random.nextInt(48)), step);
      double[] calls = random.doubles(grid.size()).map(u -> Math.floor(u * 1e5) / 1e3).toArray();
      String queue = any(QUEUES);
      var text = new StringBuilder();
      new CsvTableWriter(text)
          .write(
              Table.builder()
                  .text("queue", Collections.nCopies(grid.size(), queue))
                  .times(
                      "start",
                      axis,
                      IntStream.range(0, grid.size()).mapToDouble(grid::start).toArray())
                  .times(
                      "end", axis, IntStream.range(0, grid.size()).mapToDouble(grid::end).toArray())
                  .numbers("calls", calls)
                  .build());
      Profile written = Profile.of(axis, grid).with("calls", calls).named(queue);
      ReadOptions options =
          axis.equals(spring) || axis.equals(autumn) ? DEFAULTS.withZone(zone) : DEFAULTS;
      assertEquals(
          rows(new ProfileFile("", List.of(written), List.of())),
          rows(read(text.toString(), options)),
          text.toString());
    }
  }
}
