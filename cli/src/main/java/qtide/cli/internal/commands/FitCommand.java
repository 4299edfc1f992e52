package qtide.cli.internal.commands;

import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import qtide.cli.internal.flags.Flag;
import qtide.cli.internal.flags.GivenFlags;
import qtide.cli.internal.flags.Topic;
import qtide.cli.internal.options.Batch;
import qtide.cli.internal.options.LogOptions;
import qtide.cli.internal.options.OutputOptions;
import qtide.cli.internal.options.ProfileOptions;
import qtide.cli.internal.options.ReadingOptions;
import qtide.cli.internal.output.Destination;
import qtide.cli.internal.output.Invocation;
import qtide.cli.internal.output.Results;
import qtide.cli.internal.output.Summary;
import qtide.cli.internal.summaries.FitSummary;
import qtide.planning.fit.FittedSettings;
import qtide.planning.fit.Fitter;
import qtide.planning.fit.QueueFit;
import qtide.planning.fit.RouteFit;
import qtide.planning.internal.settings.Blame;
import qtide.profiles.CallLog;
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
  private static final Flag WRITE_CENTRE =
      Flag.file(
              "--write-centre",
              "FILE.toml",
              "Also write what was fitted as a centre file to start from.")
          .orShort("--write-center")
          .under(Topic.OUTPUT);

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
                      WRITE_CENTRE),
                  LogOptions.FLAGS,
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

  /** Rows are held to learn routes, so a long log is spared that unless a centre file is wanted. */
  private static final int ROWS_TO_MENTION_ROUTES = 100_000;

  private final boolean takesAllQueues;
  private final @Nullable Path file;
  private final @Nullable Path centreFile;
  private final String by;
  private final LogOptions calls;
  private final OutputOptions output;

  private FitCommand(GivenFlags given) {
    file = given.path(LOG);
    takesAllQueues = given.texts(ProfileOptions.QUEUE).isEmpty();
    centreFile = given.path(WRITE_CENTRE);
    by = given.getOr(BY, "date").text();
    calls = new LogOptions(given);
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
        Destination centre = openCentre(path, invocation);
        CallLog log = calls.open(path, invocation)) {
      var routes =
          new RouteFit(
              log.axis(),
              !takesAllQueues ? 0 : centre == null ? ROWS_TO_MENTION_ROUTES : RouteFit.MOST_ROWS);
      List<QueueFit> fits = calls.fit(log, call -> routes.accept(log.currentId(), call), summary);
      RouteFit.Found network = routes.fit().orElse(null);
      // A network's profile holds only the calls from outside, which is wrong for queues that stand
      // alone.
      List<QueueFit> written =
          centre != null && network != null ? entrances(network, fits, log.axis()) : fits;
      if (centre != null && network != null) {
        QueueFit busiest = Collections.max(written, Comparator.comparingLong(QueueFit::calls));
        centre.write(new FittedSettings(busiest, log.axis()).centreFile(fits, network));
      } else if (centre != null) {
        if (fits.size() > 1) {
          throw new InputException(
              "--write-centre: the log has "
                  + fits.size()
                  + " queues; choose one with --queue NAME, or pool them with --column queue=none"
                  + (takesAllQueues && routes.isFull()
                      ? "; routes are learnt from at most " + RouteFit.MOST_ROWS + " rows"
                      : "; for a network, --column call=HEADER names what ties a call's rows"
                          + " together"));
        }
        centre.write(new FittedSettings(fits.get(0), log.axis()).centreFile());
      }
      boolean allTimed =
          (centre == null || network == null)
              && fits.stream().allMatch(fit -> fit.handleTime().isPresent());
      for (QueueFit fit : written) {
        for (Profile profile :
            byWeekday ? Blame.on("--by", fit::byWeekday) : List.of(fit.byDate())) {
          results.write(Batch.named(profile, table(profile, allTimed)));
        }
      }
      fits.forEach(fit -> new FitSummary(fit, log.axis()).addTo(summary, fits.size() == 1));
      if (network != null) {
        fits.forEach(
            fit ->
                new FittedSettings(fit, log.axis())
                    .then(network)
                    .ifPresent(
                        then ->
                            summary.total("queue \"" + fit.queue().orElse("") + "\": " + then)));
        summary.total(
            centre == null
                ? "the profile counts every visit; --write-centre writes the network, and keeps"
                    + " only the calls from outside"
                : "the profile holds only the "
                    + Summary.count(network.entries().size(), "call")
                    + " from outside");
        summary.warn(Optional.empty(), network.warnings());
      }
      if (fits.size() > 1) {
        summary.total("--queue NAME shows every law of one queue; --column queue=none pools them");
      }
      results.commit();
      if (centre != null) {
        centre.commit();
      }
    }
    return summary.print(invocation.err());
  }

  /** The fits of the calls from outside, in the rows of the others. */
  private static List<QueueFit> entrances(
      RouteFit.Found network, List<QueueFit> stations, TimeAxis axis) {
    double step =
        new BigDecimal(stations.get(0).byDate().grid().length(0), MathContext.DECIMAL32)
            .doubleValue();
    var fitter = new Fitter(axis, step);
    network.entries().forEach(fitter);
    return fitter.fit();
  }

  private @Nullable Destination openCentre(Path log, Invocation invocation) {
    return centreFile == null
        ? null
        : Destination.of("--write-centre", centreFile, output.fileAnd(List.of(log)), invocation);
  }

  private boolean byWeekday() {
    return switch (by.toLowerCase(Locale.ROOT)) {
      case "date" -> false;
      case "weekday" -> true;
      default -> throw new InputException("--by: \"" + by + "\" is not date or weekday");
    };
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
