package qtide.cli.internal.commands;

import java.nio.file.Path;
import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import qtide.cli.internal.flags.Flag;
import qtide.cli.internal.flags.GivenFlags;
import qtide.cli.internal.flags.Topic;
import qtide.cli.internal.options.Batch;
import qtide.cli.internal.options.BudgetOptions;
import qtide.cli.internal.options.CentreFlags;
import qtide.cli.internal.options.DetailOptions;
import qtide.cli.internal.options.ModelOptions;
import qtide.cli.internal.options.OutputOptions;
import qtide.cli.internal.options.PlanInput;
import qtide.cli.internal.options.PlanMethod;
import qtide.cli.internal.options.Plannable;
import qtide.cli.internal.options.ProfileOptions;
import qtide.cli.internal.options.ReportOptions;
import qtide.cli.internal.options.SolverOptions;
import qtide.cli.internal.output.CalabrioFormat;
import qtide.cli.internal.output.Invocation;
import qtide.cli.internal.output.PyworkforceFormat;
import qtide.cli.internal.output.Results;
import qtide.cli.internal.output.Summary;
import qtide.cli.internal.output.TableFormat;
import qtide.cli.internal.report.Report;
import qtide.cli.internal.report.StaffPage;
import qtide.cli.internal.summaries.ForecastText;
import qtide.cli.internal.summaries.PlanSummary;
import qtide.cli.internal.summaries.Plans;
import qtide.planning.Forecaster;
import qtide.planning.centre.CentreKey;
import qtide.planning.centre.CentreSettings;
import qtide.planning.internal.questions.HoursBudget;
import qtide.planning.internal.questions.SweepRow;
import qtide.planning.internal.settings.Setting;
import qtide.planning.skills.SkillPlan;
import qtide.profiles.InputException;
import qtide.profiles.Profile;

/** {@code qtide staff}. */
final class StaffCommand implements Sweepable {
  private static final Flag DATE =
      Flag.text("--date", "DATE", "The day, for --format calabrio when the profile has no dates.")
          .under(Topic.OUTPUT);

  private static final Flag WITHOUT_AGENTS =
      Flag.toggle(
              "--without-agents",
              "Leave the agents out of --format calabrio, as its Email and Back office skills"
                  + " need.")
          .under(Topic.OUTPUT);

  private static final Flag WHOLE_DAY =
      Flag.toggle(
              "--whole-day",
              "Pad the periods of --format pyworkforce with zeros, from midnight to midnight.")
          .under(Topic.OUTPUT);

  static final Command COMMAND =
      SweepCommand.around(
          "staff",
          "How many agents does each interval need?",
          Flag.concat(
              List.of(
                  CentreFlags.TARGETS,
                  List.of(
                      BudgetOptions.FLAG,
                      CentreFlags.FRACTIONAL,
                      PlanMethod.FLAG,
                      PlanInput.SEED,
                      DATE,
                      WITHOUT_AGENTS,
                      WHOLE_DAY,
                      DetailOptions.FLAG),
                  CentreFlags.QUEUE,
                  SolverOptions.FLAGS,
                  ModelOptions.FLAGS,
                  ProfileOptions.FLAGS,
                  OutputOptions.FLAGS,
                  ReportOptions.FLAGS)),
          List.of(
              "",
              "Example:",
              "  qtide staff profiles/examples/monday.csv --patience 5m --service-level 0.8"
                  + " --shrinkage 0.3"),
          StaffCommand::new);

  private record Compared(Plannable.Planned planned, SkillPlan erlangC) {}

  private final CentreSettings centre;
  private final BudgetOptions budget;
  private final PlanInput input;
  private final PlanMethod method;
  private final @Nullable String date;
  private final boolean withoutAgents;
  private final boolean wholeDay;

  private final OutputOptions output;
  private final DetailOptions detail;
  private final ReportOptions reporting;

  private StaffCommand(GivenFlags given) {
    budget = new BudgetOptions(given);
    input = new PlanInput(given, budget.centre());
    centre = input.centre();
    method = input.method();
    date = given.text(DATE);
    withoutAgents = given.get(WITHOUT_AGENTS) != null;
    wholeDay = given.get(WHOLE_DAY) != null;

    output = new OutputOptions(given);
    detail = new DetailOptions(given);
    reporting = new ReportOptions(given);
  }

  @Override
  public int run(Invocation invocation) {
    double lost = centre.shrinkage();
    var summary = new Summary();
    detail.refuseUnless(centre.hasSkills());
    Batch<Plannable> batch = budget.apply(input.readAny(invocation, summary));
    if (batch.carriesOver()) {
      summary.assume(
          "starts with the callers left by the earlier rows, which were planned but not written; to"
              + " reproduce that, write the plan without --from, and give --from to forecast");
    }
    var tally = new PlanSummary(summary, batch, method.name());
    List<Path> used = output.fileAnd(input.files());
    try (Results results = open(invocation, batch, summary);
        Results queues = detail.open(used, invocation);
        Report<Plans> report =
            reporting.isWanted()
                ? new StaffPage(method.name(), lost).open(reporting, used, batch, invocation)
                : null) {
      BiConsumer<Profile, Compared> sink =
          (rows, compared) -> {
            Plannable.Planned planned = compared.planned;
            var plans = new Plans(planned.chosen(), compared.erlangC);
            if (report != null) {
              report.accept(rows, plans);
            }
            results.write(Batch.named(rows, planned.table()));
            if (queues != null) {
              queues.write(plans.chosen().forecast().table());
            }
            tally.add(rows.queue(), plans);
            HoursBudget.Spent spent = planned.spent();
            if (spent != null) {
              BudgetOptions.describe(spent, summary);
            }
          };
      batch.run(this::compared, sink, invocation, summary);
      if (report != null) {
        report.commit(summary);
      }
      if (queues != null) {
        queues.commit();
      }
      results.commit();
    }
    tally.finish();
    return summary.print(invocation.err());
  }

  private Compared compared(Plannable subject, Forecaster settings) {
    Plannable.Planned planned = subject.plan(method, settings);
    return new Compared(planned, planned.erlangC().get());
  }

  @Override
  public List<Path> inputs() {
    return input.files();
  }

  @Override
  public Supplier<List<SweepRow>> prepare(Invocation invocation, Summary summary) {
    Batch<Plannable> batch = budget.apply(input.readAny(invocation, summary));
    return batch.prepare(
        (subject, settings) -> {
          Plannable.Planned planned = subject.plan(method, settings);
          SkillPlan plan = planned.chosen();
          List<SweepRow> rows = SweepRow.of(plan, plan.cost(), !method.isFormula(), batch.axis());
          return centre.get(CentreKey.SHRINKAGE) == null || input.hasModel()
              ? rows
              : rows.stream()
                  .map(
                      row ->
                          row.withPaidHours(
                              planned.table().numbers("scheduled"),
                              plan.forecast().grid(),
                              batch.axis()))
                  .toList();
        },
        invocation,
        summary);
  }

  private Results open(Invocation invocation, Batch<Plannable> batch, Summary summary) {
    List<Path> inputs = input.files();
    String format = output.format(invocation);
    if (date != null && !format.equals("calabrio")) {
      throw new InputException(
          "--date is for --format calabrio; select a day with --from and --to");
    }
    if (withoutAgents && !format.equals("calabrio")) {
      throw new InputException("--without-agents is for --format calabrio");
    }
    if (wholeDay && !format.equals("pyworkforce")) {
      throw new InputException("--whole-day is for --format pyworkforce");
    }
    if ((centre.hasSkills() || input.hasModel())
        && List.of("calabrio", "pyworkforce").contains(format)) {
      throw new InputException(
          "the exports hold agents by queue, and this plan is by "
              + (input.hasModel() ? "station" : "group, since the centre has skills")
              + "; write csv or json");
    }
    TableFormat export;
    if (format.equals("calabrio")) {
      export =
          new CalabrioFormat(batch.axis(), day(), fileStem(inputs.get(0)), !withoutAgents, summary);
    } else if (format.equals("pyworkforce")) {
      export = new PyworkforceFormat(batch.axis(), batch.size(), wholeDay, summary);
    } else {
      return output.open(
          invocation, inputs, input.hasModel() ? table -> table : ForecastText::narrow);
    }
    Setting shrinkage = centre.get(CentreKey.SHRINKAGE);
    if (shrinkage != null && centre.shrinkage() > 0 && !withoutAgents) {
      summary.assume("the export's agents include the shrinkage of " + shrinkage.text());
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
