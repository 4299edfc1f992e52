package qtide.cli.internal.options;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import qtide.cli.internal.flags.Flag;
import qtide.cli.internal.flags.GivenFlags;
import qtide.cli.internal.output.Invocation;
import qtide.cli.internal.output.Summary;
import qtide.planning.fit.QueueFit;
import qtide.planning.internal.settings.Blame;
import qtide.planning.volumes.Volumes;
import qtide.profiles.CallLog;
import qtide.profiles.DateList;
import qtide.profiles.InputException;
import qtide.profiles.Profile;
import qtide.profiles.ProfileFile;
import qtide.profiles.ProfileReader;
import qtide.profiles.ReadOptions;
import qtide.profiles.Selection;
import qtide.profiles.internal.sheet.Source;

/** The past calls that a forecast learns from, as intervals or as a call log, and the holidays. */
public final class HistoryOptions {
  private static final Flag HISTORY =
      Flag.input(
          "HISTORY",
          "CSV or .xlsx file of past calls, with one row per interval or per call; - reads standard"
              + " input.");
  private static final Flag HOLIDAYS =
      Flag.file("--holidays", "FILE", "Closed or special dates, past and coming, one a line.");
  private static final Flag STEP =
      ProfileOptions.STEP.describedAs(
          "Length of an interval (default: the history's own, or 15m for a call log).");

  private static final Flag TO =
      Flag.text(
          "--to",
          "TIME",
          "Read the history only up to this date and time, or to the end of this date.");

  public static final List<Flag> FLAGS =
      Flag.concat(
          List.of(
              List.of(HISTORY, HOLIDAYS, TO, STEP, ProfileOptions.QUEUE),
              LogOptions.FLAGS,
              ReadingOptions.FLAGS));

  /**
   * The selected queues of a history.
   *
   * @param end the time at which the whole file stops, or up to which it is read
   * @param step the length of an interval of the output, or NaN for the history's own
   * @param volumes the forecaster, which knows the holidays and the end
   */
  public record History(
      String name, List<Profile> queues, LocalDateTime end, double step, Volumes volumes) {}

  private record Contents(ProfileFile file, LocalDateTime end) {}

  private final Path file;
  private final @Nullable Path holidays;
  private final GivenFlags given;
  private final ReadingOptions reading;
  private final LogOptions log;

  public HistoryOptions(GivenFlags given) {
    Path path = given.path(HISTORY);
    if (path == null) {
      throw new InputException("give a HISTORY: a file of past intervals or calls; see --help");
    }
    this.given = given;
    file = path;
    holidays = given.path(HOLIDAYS);
    reading = new ReadingOptions(given);
    log = new LogOptions(given);
  }

  public List<Path> files() {
    return Stream.of(file, holidays).filter(Objects::nonNull).toList();
  }

  /** Reads the history, with the options as {@code intervals} adapts them if it is no log. */
  public History read(
      UnaryOperator<ReadOptions> intervals, Invocation invocation, Summary summary) {
    Volumes volumes = Volumes.defaults();
    Path dates = holidays;
    if (dates != null) {
      ReadOptions options = reading.toOptions();
      volumes = volumes.withHolidays(Blame.on("--holidays", () -> DateList.read(dates, options)));
    }
    Contents contents =
        contents(intervals.apply(callsOnly(reading.toOptions())), invocation, summary);
    List<Profile> queues = ProfileOptions.named(contents.file(), given.texts(ProfileOptions.QUEUE));
    double step =
        given.get(STEP) == null ? Double.NaN : given.getOr(STEP, "").duration(queues.get(0).axis());
    LocalDateTime end = end(contents);
    return new History(contents.file().name(), queues, end, step, volumes.asOf(end));
  }

  private static ReadOptions callsOnly(ReadOptions options) {
    return options
        .forHistory()
        .ignoring(Profile.AGENTS)
        .ignoring(Profile.PATIENCE)
        .ignoring(Profile.VOLUME_CV);
  }

  private LocalDateTime end(Contents contents) {
    String text = given.text(TO);
    if (text == null) {
      return contents.end();
    }
    Profile any = contents.file().profiles().get(0);
    double time = Blame.on("--to", () -> Selection.to(any, text));
    LocalDateTime chosen = any.axis().dateTime(time).orElseThrow();
    return chosen.isBefore(contents.end()) ? chosen : contents.end();
  }

  private Contents contents(ReadOptions options, Invocation invocation, Summary summary) {
    boolean isStandard = file.toString().equals("-");
    if (!isStandard
        && (Files.isRegularFile(file) || Files.isDirectory(file) || !Files.exists(file))) {
      return either(
          () -> ProfileReader.read(file, options), () -> log.open(file, invocation), summary);
    }
    // A pipe cannot be opened twice, so what the first reading takes is kept for the second.
    String name = isStandard ? "standard input" : file.toString();
    try (InputStream in =
        new BufferedInputStream(isStandard ? invocation.in() : Files.newInputStream(file))) {
      in.mark(Integer.MAX_VALUE);
      return either(
          () -> ProfileReader.read(in, name, options),
          () -> log.open(rewound(in, name), name),
          summary);
    } catch (IOException e) {
      throw Source.unreadable(name, e);
    }
  }

  private static InputStream rewound(InputStream in, String name) {
    try {
      in.reset();
      return in;
    } catch (IOException e) {
      throw Source.unreadable(name, e);
    }
  }

  /** A file is a log if it is no table of intervals. The log's reader refuses a faulty table. */
  private Contents either(Supplier<ProfileFile> table, Supplier<CallLog> calls, Summary summary) {
    ProfileFile whole;
    try {
      whole = log.hasRules() ? null : table.get();
    } catch (InputException asTable) {
      return ofLog(openInstead(calls, asTable), summary);
    }
    return whole == null ? ofLog(calls.get(), summary) : ofTable(whole, summary);
  }

  private static CallLog openInstead(Supplier<CallLog> calls, InputException asTable) {
    try {
      return calls.get();
    } catch (InputException asLog) {
      // A reader that got as far as a line had found the columns of a table.
      String fault = String.valueOf(asTable.getMessage());
      if (fault.contains(" line ") || fault.equals(asLog.getMessage())) {
        throw asTable;
      }
      throw new InputException(fault + "\nNor is it a call log: " + asLog.getMessage(), asLog);
    }
  }

  private static Contents ofTable(ProfileFile whole, Summary summary) {
    int queues = whole.profiles().size();
    long rows = whole.profiles().stream().mapToLong(queue -> queue.grid().size()).sum();
    summary.assume(
        whole.name()
            + ": "
            + (queues > 1 ? queues + " queues, " : "")
            + Summary.count(rows, "interval"));
    whole.notes().forEach(summary::assume);
    return new Contents(whole, Blame.on(whole.name(), () -> Volumes.endOf(whole.profiles())));
  }

  private Contents ofLog(CallLog calls, Summary summary) {
    try (calls) {
      double[] last = {Double.NEGATIVE_INFINITY};
      List<Profile> queues =
          log.fit(calls, call -> last[0] = Math.max(last[0], call.arrival()), summary).stream()
              .map(QueueFit::byDate)
              .toList();
      // A log stops at its last call, which may be partway through its last interval.
      LocalDateTime end =
          calls
              .axis()
              .dateTime(last[0] + calls.resolution())
              .orElseThrow(() -> new InputException(calls.name() + ": a history needs dates"));
      return new Contents(new ProfileFile(calls.name(), queues, List.of()), end);
    }
  }
}
