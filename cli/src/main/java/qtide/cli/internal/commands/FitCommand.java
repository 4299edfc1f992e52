package qtide.cli.internal.commands;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import qtide.cli.internal.flags.Flag;
import qtide.cli.internal.flags.Settings;
import qtide.cli.internal.options.Batch;
import qtide.cli.internal.options.OutputOptions;
import qtide.cli.internal.options.ProfileOptions;
import qtide.cli.internal.options.ReadingOptions;
import qtide.cli.internal.output.Invocation;
import qtide.cli.internal.output.Results;
import qtide.cli.internal.output.Summary;
import qtide.cli.internal.summaries.FitSummary;
import qtide.planning.fit.Fitter;
import qtide.planning.fit.QueueFit;
import qtide.planning.internal.settings.Blame;
import qtide.profiles.CallLog;
import qtide.profiles.CallRules;
import qtide.profiles.Grid;
import qtide.profiles.InputException;
import qtide.profiles.Piecewise;
import qtide.profiles.Profile;
import qtide.profiles.Table;
import qtide.profiles.TimeAxis;

/** {@code qtide fit}. */
final class FitCommand implements Action {
  private static final Flag LOG =
      Flag.input("LOG", "CSV or .xlsx file with one row per call; - reads standard input.");
  private static final Flag BY =
      Flag.text("--by", "GROUP", "date (default) keeps each day; weekday averages them.");
  private static final Flag EXCLUDE =
      Flag.repeatable(
          "--exclude", "COLUMN=VALUE", "Drop the rows that have this value. Repeatable.");
  private static final Flag ANSWERED =
      Flag.repeatable(
          "--answered", "VALUE", "An outcome that means an agent took the call. Repeatable.");
  private static final Flag ABANDONED =
      Flag.repeatable(
          "--abandoned", "VALUE", "An outcome that means the caller hung up waiting. Repeatable.");

  static final Command COMMAND =
      new Command(
          "fit",
          "What profile and time distributions does this call log imply?",
          Flag.concat(
              List.of(
                  List.of(
                      LOG,
                      ProfileOptions.STEP.describedAs("Length of a profile row (default: 15m)."),
                      BY,
                      ProfileOptions.QUEUE,
                      EXCLUDE,
                      ANSWERED,
                      ABANDONED),
                  ReadingOptions.FLAGS,
                  OutputOptions.FLAGS)),
          List.of(
              "",
              "--column takes arrival, date, wait, handle, talk, hold, wrap, outcome, queue and"
                  + " more.",
              "A wait or a handle time may be a difference, as in --column wait=Answered-Start.",
              "",
              "Example:",
              "  qtide fit profiles/examples/logs/calls.csv --by weekday --step 1h"),
          FitCommand::new);

  private final @Nullable Path file;
  private final @Nullable String step;
  private final String by;
  private final List<String> queues;
  private final List<String> exclusions;
  private final List<String> answered;
  private final List<String> abandoned;
  private final ReadingOptions reading;
  private final OutputOptions output;

  private FitCommand(Settings given) {
    file = given.path(LOG);
    step = given.text(ProfileOptions.STEP);
    by = given.getOr(BY, "date").text();
    queues = given.texts(ProfileOptions.QUEUE);
    exclusions = given.texts(EXCLUDE);
    answered = given.texts(ANSWERED);
    abandoned = given.texts(ABANDONED);
    reading = new ReadingOptions(given);
    output = new OutputOptions(given);
  }

  @Override
  public int run(Invocation invocation) {
    Path path = file;
    if (path == null) {
      throw new InputException("give a LOG: a file with one row per call; see --help");
    }
    boolean byWeekday = byWeekday();
    var summary = new Summary();
    try (Results results = output.open(invocation, List.of(path), UnaryOperator.identity());
        CallLog log = open(path, invocation)) {
      List<QueueFit> fits = fit(log, summary);
      boolean allTimed = fits.stream().allMatch(fit -> fit.handleTime().isPresent());
      for (QueueFit fit : fits) {
        for (Profile profile :
            byWeekday ? Blame.on("--by", fit::byWeekday) : List.of(fit.byDate())) {
          results.write(Batch.named(profile, table(profile, allTimed)));
        }
        new FitSummary(fit, log.axis()).addTo(summary, fits.size() == 1);
      }
      if (fits.size() > 1) {
        summary.total("--queue NAME shows every law of one queue; --column queue=none pools them");
      }
      results.commit();
    }
    return summary.print(invocation.err());
  }

  private boolean byWeekday() {
    return switch (by.toLowerCase(Locale.ROOT)) {
      case "date" -> false;
      case "weekday" -> true;
      default -> throw new InputException("--by: \"" + by + "\" is not date or weekday");
    };
  }

  private CallLog open(Path path, Invocation invocation) {
    var dropped = new ArrayList<CallRules.Exclusion>();
    for (String exclusion : exclusions) {
      String[] sides = exclusion.split("=", 2);
      if (sides.length < 2 || sides[0].isBlank()) {
        throw new InputException("--exclude: \"" + exclusion + "\" is not COLUMN=VALUE");
      }
      dropped.add(new CallRules.Exclusion(sides[0].strip(), sides[1].strip()));
    }
    var rules = new CallRules(dropped, answered, abandoned);
    return path.toString().equals("-")
        ? CallLog.open(invocation.in(), "standard input", reading.toOptions(), rules)
        : CallLog.open(path, reading.toOptions(), rules);
  }

  private List<QueueFit> fit(CallLog log, Summary summary) {
    Fitter fitter = fitter(log, summary);
    List<String> notes =
        log.read(
            call -> {
              if (queues.isEmpty() || queues.contains(call.queue())) {
                fitter.accept(call);
              }
            });
    List<QueueFit> fits = fitter.fit();
    for (String queue : queues) {
      if (fits.stream().noneMatch(fit -> fit.queue().orElse("").equals(queue))) {
        throw new InputException("--queue: " + log.name() + " has no calls for \"" + queue + "\"");
      }
    }
    long calls = fits.stream().mapToLong(QueueFit::calls).sum();
    long lost = fits.stream().mapToLong(QueueFit::abandoned).sum();
    summary.assume(
        log.name()
            + ": "
            + Summary.count(calls, "call")
            + " asked for an agent, and "
            + lost
            + " of them hung up");
    notes.forEach(summary::assume);
    return fits;
  }

  private Fitter fitter(CallLog log, Summary summary) {
    TimeAxis axis = log.axis();
    double grain = log.resolution();
    String usual = grain == 0 || 900 % grain == 0 ? "15m" : 1800 % grain == 0 ? "30m" : "1h";
    // A log has no intervals of its own, so --interval can only mean those of the profile.
    String text = step != null ? step : reading.interval().orElse(axis.isClock() ? usual : "");
    if (text.isEmpty()) {
      throw new InputException("the arrivals are plain numbers, so give --step in their unit");
    }
    Fitter fitter = Blame.on("--step", () -> new Fitter(axis, axis.parseDuration(text)));
    String rounded = "the arrivals are known only to " + Summary.count((long) grain / 60, "minute");
    if (grain > 0 && axis.parseDuration(text) % grain != 0) {
      throw new InputException(
          "--step: " + rounded + ", and cannot fill rows of " + text + "; give --step " + usual);
    }
    if (!usual.equals("15m")) {
      summary.total(rounded + ", so each row lasts " + text);
    }
    return fitter;
  }

  private static Table table(Profile profile, boolean withHandleTime) {
    Grid grid = profile.grid();
    Table.Builder table =
        Table.builder()
            .times("start", profile.axis(), each(grid, grid::start))
            .times("end", profile.axis(), each(grid, grid::end));
    for (String name :
        withHandleTime ? List.of(Profile.CALLS, Profile.AHT) : List.of(Profile.CALLS)) {
      Piecewise column = profile.column(name);
      table.numbers(name, each(grid, row -> column.at(grid.start(row))));
    }
    return table.build();
  }

  private static double[] each(Grid grid, IntToDoubleFunction value) {
    return IntStream.range(0, grid.size()).mapToDouble(value).toArray();
  }
}
