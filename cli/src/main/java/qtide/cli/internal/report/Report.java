package qtide.cli.internal.report;

import java.nio.file.Path;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.BiConsumer;
import qtide.cli.internal.options.Batch;
import qtide.cli.internal.options.ReportOptions;
import qtide.cli.internal.output.Destination;
import qtide.cli.internal.output.Invocation;
import qtide.cli.internal.output.JsonObject;
import qtide.cli.internal.output.Summary;
import qtide.profiles.InputException;
import qtide.profiles.Profile;
import qtide.profiles.TimeAxis;

/**
 * One HTML page on its way to a file. Each queue's figures are written as they arrive, as JSON
 * inside the template, whose scripts draw them.
 *
 * @param <R> what the command finds for each queue
 */
public final class Report<R> implements BiConsumer<Profile, R>, AutoCloseable {
  /** With these, a forecast's page stays small enough to mail. */
  static final int MAX_ROWS = 100_000;

  static final int MAX_QUEUES = 1_000;

  /** Of a chain's many moments, only the first so many are charted. */
  static final int MAX_CHARTS = 24;

  private final Page<R> page;
  private final ReportTemplate template;
  private final Destination destination;
  private final JsonObject about;
  private final LocalPaths paths;
  private boolean begun;
  private long rows;

  /** What one command's report says of a queue. */
  interface Page<R> {
    JsonObject describe(R result, TimeAxis axis);

    /**
     * Opens the file, or refuses a batch that is too large, before anything is solved.
     *
     * @param others the command's inputs and other outputs, which must not be replaced
     */
    default Report<R> open(
        ReportOptions options, List<Path> others, Batch<?> batch, Invocation invocation) {
      check(batch.size(), batch.hasMoreRowsThan(MAX_ROWS));
      return Report.open(
          this, options, others, batch.axis(), batch.settings().answerWithin(), invocation);
    }

    /** Opens the file for a command whose rows are not known before its queues are done. */
    default Report<R> open(
        ReportOptions options,
        List<Path> others,
        List<Profile> queues,
        double answerWithin,
        Invocation invocation) {
      check(queues.size(), false);
      return Report.open(this, options, others, queues.get(0).axis(), answerWithin, invocation);
    }
  }

  private Report(
      Page<R> page,
      ReportTemplate template,
      JsonObject about,
      LocalPaths paths,
      Destination destination) {
    this.paths = paths;
    this.page = page;
    this.template = template;
    this.about = about;
    this.destination = destination;
  }

  private static void check(int queues, boolean hasTooManyRows) {
    if (queues > MAX_QUEUES) {
      throw new InputException(
          "--report: a report holds at most "
              + MAX_QUEUES
              + " queues, and there are "
              + queues
              + "; select some with --queue");
    }
    if (hasTooManyRows) {
      throw new InputException(
          "--report: a report holds at most "
              + MAX_ROWS
              + " intervals over all queues, and this run has more;"
              + " select fewer with --queue, --from and --to, or use a longer --step");
    }
  }

  private static <R> Report<R> open(
      Page<R> page,
      ReportOptions options,
      List<Path> others,
      TimeAxis axis,
      double answerWithin,
      Invocation invocation) {
    Path file = options.file();
    if (List.of("", "-", "/dev/stdout").contains(file.toString())) {
      throw new InputException("--report: give the name of a file, such as report.html");
    }
    LocalPaths paths = LocalPaths.in(invocation.arguments());
    JsonObject about =
        new JsonObject()
            .text("command", commandLine(paths.cut(invocation.arguments())))
            .text("version", Report.class.getPackage().getImplementationVersion())
            .flag("isClock", axis.isClock())
            .number("answerWithin", answerWithin);
    return new Report<>(
        page,
        ReportTemplate.load(),
        about,
        paths,
        Destination.of("--report", file, others, invocation));
  }

  /** Counts the intervals of a result that is about to be added, and refuses too many. */
  public void count(int intervals) {
    rows += intervals;
    if (rows > MAX_ROWS) {
      throw new InputException(
          "--report: a report holds at most "
              + MAX_ROWS
              + " intervals over all queues; ask for fewer queues or days, or a longer --step");
    }
  }

  @Override
  public void accept(Profile profile, R result) {
    destination.write(begun ? ",\n" : template.beforeData() + "{\"queues\":[\n");
    begun = true;
    destination.write(
        page.describe(result, profile.axis()).text("name", profile.queue().orElse(null)).json());
  }

  /** Ends the page, which has at least one queue by now, and puts it in place. */
  public void commit(Summary summary) {
    about
        .texts("assumptions", paths.cut(summary.assumptions()))
        .texts("failures", paths.cut(summary.failures()));
    destination.write("\n],\"about\":" + about.json() + "}" + template.afterData());
    destination.commit();
  }

  @Override
  public void close() {
    destination.close();
  }

  /** The command as a POSIX shell would take it again. */
  private static String commandLine(List<String> arguments) {
    var line = new StringJoiner(" ").add("qtide");
    for (String argument : arguments) {
      boolean isPlain = argument.matches("[\\p{L}\\p{N}_%+=:,./@-]+");
      line.add(isPlain ? argument : "'" + argument.replace("'", "'\\''") + "'");
    }
    return line.toString();
  }
}
