package qtide.cli;

import java.nio.file.Path;
import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import qtide.planning.Forecaster;
import qtide.planning.Method;
import qtide.planning.Plan;
import qtide.planning.Planner;
import qtide.profiles.InputException;
import qtide.profiles.Piecewise;
import qtide.profiles.Profile;
import qtide.profiles.ProfileFile;

@Command(
    name = "staff",
    description = "How many agents does each interval need?",
    footer = {
      "",
      "Example:",
      "  qtide staff profiles/examples/monday.csv --patience 5m --service-level 0.8 --shrinkage"
          + " 0.3"
    })
final class StaffCommand implements Action {
  private static final List<Method> JUDGES =
      List.of(Method.AUTO, Method.EXACT, Method.SKEW, Method.ADJUSTED, Method.STANDARD);

  @Mixin private TargetOptions targets = new TargetOptions();

  @Option(
      names = "--shrinkage",
      paramLabel = "SHARE",
      description = "Share of paid time that is off the phones; raises scheduled.")
  private String shrinkage = "0";

  @Option(
      names = "--method",
      paramLabel = "METHOD",
      description =
          "auto (default), exact, skew, adjusted or standard; or erlang-c or erlang-a to staff each"
              + " interval alone.")
  private String method = "auto";

  @Option(
      names = "--date",
      paramLabel = "DATE",
      description = "The day, for --format calabrio when the profile has no dates.")
  private @Nullable String date;

  @Mixin private QueueOptions callers = new QueueOptions();
  @Mixin private SolverOptions solver = new SolverOptions();
  @Mixin private ProfileOptions profile = new ProfileOptions();
  @Mixin private OutputOptions output = new OutputOptions();
  @Mixin private ReportOptions reporting = new ReportOptions();

  /** A queue's plan, and Erlang C's beside it. */
  record Plans(Plan chosen, Plan erlangC) {}

  @Override
  public int run(Invocation invocation) {
    double lost = Flags.share("--shrinkage", shrinkage);
    if (lost == 1) {
      throw new InputException("--shrinkage: it must be under 100%");
    }
    var summary = new Summary();
    Batch<Subject.OfQueue> batch = read(invocation, summary);
    Planner unused = targets.planner(batch.settings(), batch.axis());
    var tally = new PlanSummary(summary, batch, method);
    try (Results results = open(invocation, batch, summary);
        Report<Plans> report =
            reporting.isWanted()
                ? new StaffPage(method, lost)
                    .open(reporting, output.fileAnd(inputs()), batch, invocation)
                : null) {
      BiConsumer<Profile, Plans> sink =
          (rows, plans) -> {
            results.write(Batch.named(rows, plans.chosen.table(lost)));
            tally.add(rows.queue(), plans);
          };
      batch.run(
          (subject, settings) -> plan(targets.planner(settings, batch.axis()), subject),
          report == null ? sink : sink.andThen(report),
          invocation,
          summary);
      if (report != null) {
        report.commit(summary);
      }
      results.commit();
    }
    tally.finish();
    return summary.print(invocation.err());
  }

  private Batch<Subject.OfQueue> read(Invocation invocation, Summary summary) {
    boolean isErlang = method.equals("erlang-c") || method.equals("erlang-a");
    Method judge =
        isErlang ? Method.AUTO : Flags.method("--method", method, JUDGES, "erlang-c, erlang-a");
    ProfileFile file =
        profile.read(
            callers.overriding(profile.readOptions()).ignoring(Profile.AGENTS),
            invocation,
            summary);
    summary.assume(callers.describe(file.profiles().get(0)));
    solver.describe(summary);
    return new Batch<>(
        file.profiles(),
        Forecaster.using(judge),
        solver,
        profile,
        rows ->
            new Subject.OfQueue(
                callers.queue(rows, file.name(), Piecewise.constant(0), profile.isLinear()),
                profile.grid(rows)));
  }

  private Plans plan(Planner planner, Subject.OfQueue subject) {
    Plan chosen =
        switch (method) {
          case "erlang-c" -> planner.erlangC(subject.queue(), subject.grid());
          case "erlang-a" -> planner.erlangA(subject.queue(), subject.grid());
          default -> planner.search(subject.queue(), subject.grid());
        };
    return new Plans(
        chosen,
        method.equals("erlang-c")
            ? chosen
            : planner.skippingAsa().erlangC(subject.queue(), subject.grid()));
  }

  private List<Path> inputs() {
    return profile.file().isPresent() ? List.of(profile.file().get()) : List.of();
  }

  private Results open(Invocation invocation, Batch<Subject.OfQueue> batch, Summary summary) {
    List<Path> inputs = inputs();
    String format = output.format(invocation);
    if (date != null && !format.equals("calabrio")) {
      throw new InputException(
          "--date is for --format calabrio; select a day with --from and --to");
    }
    TableFormat export;
    if (format.equals("calabrio")) {
      export = new CalabrioFormat(batch.axis(), day(), fileStem(inputs.get(0)));
    } else if (format.equals("pyworkforce")) {
      export = new PyworkforceFormat(batch.axis(), batch.size(), summary);
    } else {
      return output.open(invocation, inputs, ForecastCommand::narrow);
    }
    if (!shrinkage.equals("0")) {
      summary.assume("the export's agents include the shrinkage of " + shrinkage);
    }
    return new Results(output.destination(invocation, inputs), export);
  }

  private Optional<LocalDate> day() {
    try {
      return date == null ? Optional.empty() : Optional.of(LocalDate.parse(date));
    } catch (DateTimeParseException e) {
      throw new InputException("--date: \"" + date + "\" is not a date such as 2026-03-02", e);
    }
  }

  private static String fileStem(Path file) {
    String name = String.valueOf(file.getFileName());
    return name.equals("-")
        ? "queue"
        : name.lastIndexOf('.') > 0 ? name.substring(0, name.lastIndexOf('.')) : name;
  }
}
