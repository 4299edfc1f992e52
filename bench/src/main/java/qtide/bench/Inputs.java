package qtide.bench;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.Random;
import qtide.profiles.Profile;
import qtide.profiles.ProfileReader;
import qtide.profiles.ReadOptions;

/** The benchmarks' profiles: the bank's where they lie beside the checkout, or else made up. */
final class Inputs {
  static final Path EXPERIMENT_4 = Path.of("profiles/examples/lingering/exp4.csv");
  static final Path REDIAL_MODEL = Path.of("ratefunctions/examples/redial.toml");

  private static final Path SHARED = Path.of(System.getProperty("qtide.data", ""));
  private static final Path SCRATCH = Path.of("bench/target");

  private Inputs() {}

  static boolean hasBankData() {
    return Files.isDirectory(SHARED.resolve("data"));
  }

  /** One day of quarter hours, with up to about 300 agents. */
  static Path day() {
    return hasBankData() ? SHARED.resolve("reference/bank-day.csv") : madeUp(1, 1, 15, 56, 290);
  }

  /** 164 days of five minutes. */
  static Path days() {
    return hasBankData() ? SHARED.resolve("data/us-bank-2003.csv") : madeUp(1, 164, 5, 169, 250);
  }

  /** The second week of those days, in the quarter hours that the shifts can cover. */
  static Path week() throws IOException {
    if (!hasBankData()) {
      return madeUp(1, 5, 15, 56, 290);
    }
    Profile all = read(days());
    var rows = new StringBuilder("start,calls\n");
    for (int row = 5 * 56; row < 10 * 56; row++) {
      double start = all.grid().start(row / 56 * 169 + row % 56 * 3);
      rows.append(
          all.axis().format(start)
              + ","
              + Math.round(all.arrivalRate().integral(start, start + 900))
              + "\n");
    }
    return Files.writeString(SCRATCH.resolve("week.csv"), rows);
  }

  /** The first so many of those days, with each row staffed at its load plus 4. */
  static Path staffedDays(int count) throws IOException {
    Profile all = read(days());
    var rows = new StringBuilder("start,calls,agents\n");
    for (int i = 0; i < 169 * count; i++) {
      double calls = all.column(Profile.CALLS).at(all.grid().start(i));
      rows.append(
          all.axis().format(all.grid().start(i))
              + ","
              + Math.round(calls)
              + ","
              + ((long) Math.ceil(calls * 230 / 300) + 4)
              + "\n");
    }
    return Files.writeString(SCRATCH.resolve("staffed-" + count + ".csv"), rows);
  }

  /** A centre whose shifts can cover {@link #day}. */
  static Path shifts() throws IOException {
    return hasBankData()
        ? reference("schedules/bank.toml")
        : Files.writeString(
            SCRATCH.resolve("shifts.toml"),
            """
            aht = "230s"
            patience = "10m"
            [[shifts]]
            name = "full"
            length = "8h"
            breaks = [{ length = "30m", from = "3h", to = "5h", paid = false }]
            [[shifts]]
            name = "part"
            length = "4h"
            """);
  }

  static Path reference(String name) {
    return SHARED.resolve("reference").resolve(name);
  }

  /** Days with a midday peak, staffed by the square-root rule for a handle time of 230 s. */
  static Path madeUp(int queues, int days, int minutes, int rowsPerDay, double peakLoad) {
    Path file =
        SCRATCH.resolve(
            "made-up-" + queues + "-" + days + "-" + minutes + "-" + (long) peakLoad + ".csv");
    var random = new Random(1);
    try (Writer out = Files.newBufferedWriter(file)) {
      out.write("queue,start,calls,agents\n");
      for (int queue = 0; queue < queues; queue++) {
        for (int row = 0; row < days * rowsPerDay; row++) {
          int slot = row % rowsPerDay;
          double load =
              peakLoad
                  * (0.2 + 0.8 * Math.sin(Math.PI * slot / rowsPerDay))
                  * (1 + 0.03 * random.nextGaussian());
          LocalDateTime start =
              LocalDate.of(2026, 3, 2)
                  .plusDays(row / rowsPerDay)
                  .atStartOfDay()
                  .plusMinutes((long) slot * minutes);
          out.write(
              "q"
                  + queue
                  + ","
                  + start
                  + ","
                  + Math.round(load * minutes * 60 / 230)
                  + ","
                  + Math.round(load + 0.5 * Math.sqrt(load))
                  + "\n");
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return file;
  }

  static Profile read(Path file) {
    return ProfileReader.read(file, ReadOptions.defaults()).profiles().get(0);
  }
}
