package qtide.cli.internal.commands;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import qtide.cli.internal.flags.Flag;
import qtide.cli.internal.flags.GivenFlags;
import qtide.cli.internal.options.Batch;
import qtide.cli.internal.options.CentreFlags;
import qtide.cli.internal.options.DetailOptions;
import qtide.cli.internal.options.Operations;
import qtide.cli.internal.options.OutputOptions;
import qtide.cli.internal.options.PlanInput;
import qtide.cli.internal.options.PlanMethod;
import qtide.cli.internal.options.Plannable;
import qtide.cli.internal.options.ProfileOptions;
import qtide.cli.internal.options.ReportOptions;
import qtide.cli.internal.options.SolverOptions;
import qtide.cli.internal.output.Invocation;
import qtide.cli.internal.output.Results;
import qtide.cli.internal.output.Summary;
import qtide.cli.internal.report.Report;
import qtide.cli.internal.report.SchedulePage;
import qtide.cli.internal.summaries.ScheduleSummary;
import qtide.cli.internal.summaries.Schedules;
import qtide.planning.Forecaster;
import qtide.planning.internal.questions.SweepRow;
import qtide.planning.internal.settings.Blame;
import qtide.planning.internal.settings.Setting;
import qtide.planning.skills.SkillPlanner;
import qtide.profiles.Decimals;
import qtide.scheduling.Schedule;
import qtide.scheduling.Shift;
import qtide.scheduling.SkillScheduler;

/** {@code qtide schedule}. */
final class ScheduleCommand implements Sweepable {
  private static final Flag CYCLIC =
      Flag.toggle(
          "--cyclic", "The profile repeats for ever, so shifts and callers wrap around its end.");
  private static final Flag EFFORT =
      Flag.text("--effort", "X", "Search this many times as long as usual (default: 1).");

  static final Command COMMAND =
      SweepCommand.around(
          "schedule",
          "Which shifts and breaks hold the targets at the least cost?",
          Flag.concat(
              List.of(
                  List.of(CYCLIC, EFFORT, PlanInput.SEED),
                  CentreFlags.TARGETS,
                  List.of(
                      PlanMethod.FLAG.describedAs(
                          "Any method of forecast (default: auto); or erlang-c or"
                              + " erlang-a to cover each interval's need by that formula.")),
                  CentreFlags.QUEUE,
                  SolverOptions.FLAGS,
                  ProfileOptions.FLAGS,
                  OutputOptions.FLAGS,
                  List.of(
                      DetailOptions.FLAG.describedAs(
                          "Also write the forecast under the schedule, as CSV. It is a --staffing"
                              + " file.")),
                  ReportOptions.FLAGS)),
          List.of(
              "",
              "The shifts are the [[shifts]] of the centre file.",
              "",
              "Example:",
              "  qtide schedule profiles/examples/monday.csv --centre"
                  + " profiles/examples/centre.toml"),
          ScheduleCommand::new);

  private final PlanInput input;
  private final boolean isCyclic;
  private final Setting effort;
  private final OutputOptions output;
  private final DetailOptions detail;
  private final ReportOptions reporting;

  private ScheduleCommand(GivenFlags given) {
    input = new PlanInput(given);
    isCyclic = given.get(CYCLIC) != null;
    effort = given.getOr(EFFORT, "1");
    output = new OutputOptions(given);
    detail = new DetailOptions(given);
    reporting = new ReportOptions(given);
  }

  @Override
  public int run(Invocation invocation) {
    var summary = new Summary();
    double lost = input.centre().shrinkage();
    Batch<Operations.Unstaffed> batch = input.read(invocation, summary);
    List<Shift> shifts = Shift.read(input.centre(), batch.axis());
    sayTerms(lost, summary);
    if (!isCyclic && batch.carriesOver()) {
      summary.assume(
          "starts empty, since the earlier rows have no schedule; --initial gives another start");
    }

    String method = input.method().name();
    var tally = new ScheduleSummary(summary, batch, method);
    List<Path> used = output.fileAnd(input.files());
    try (Results results = output.open(invocation, input.files(), UnaryOperator.identity());
        Results forecasts = detail.open(used, invocation);
        Report<Schedules> report =
            reporting.isWanted()
                ? new SchedulePage(method, lost).open(reporting, used, batch, invocation)
                : null) {
      batch.run(
          (subject, settings) -> schedule(shifts, settings, subject),
          (rows, found) -> {
            results.write(Batch.named(rows, found.chosen().assignments().table()));
            tally.add(rows.queue(), found);
            if (forecasts != null) {
              forecasts.write(Batch.named(rows, Plannable.table(found.chosen().byQueue(), lost)));
            }
            if (report != null) {
              report.accept(rows, found);
            }
          },
          invocation,
          summary);
      if (report != null) {
        report.commit(summary);
      }
      if (forecasts != null) {
        forecasts.commit();
      }
      results.commit();
    }
    tally.finish();
    return summary.print(invocation.err());
  }

  @Override
  public List<Path> inputs() {
    return input.files();
  }

  @Override
  public Supplier<List<SweepRow>> prepare(Invocation invocation, Summary summary) {
    Batch<Operations.Unstaffed> batch = input.read(invocation, summary);
    List<Shift> shifts = Shift.read(input.centre(), batch.axis());
    sayTerms(input.centre().shrinkage(), summary);
    return batch.prepare(
        (subject, settings) -> {
          Schedule found = schedule(shifts, settings, subject).chosen();
          return SweepRow.of(
              found.byQueue(), found.cost(), !input.method().isFormula(), batch.axis());
        },
        invocation,
        summary);
  }

  private void sayTerms(double lost, Summary summary) {
    if (isCyclic) {
      summary.assume("the profile repeats for ever");
    }
    if (lost > 0) {
      summary.assume(
          "of the people at work and not on a break, "
              + Decimals.format(100 * lost)
              + "% are off the phones");
    }
  }

  private SkillScheduler scheduler(SkillPlanner planner, List<Shift> shifts) {
    SkillScheduler plain =
        SkillScheduler.of(planner, shifts).withShrinkage(input.centre().shrinkage());
    double factor = effort.number();
    return Blame.on(effort.place(), () -> (isCyclic ? plain.cyclic() : plain).withEffort(factor));
  }

  private Schedules schedule(
      List<Shift> shifts, Forecaster settings, Operations.Unstaffed operation) {
    Schedule erlangC =
        scheduler(operation.settings().planner(settings.withProgress(done -> {})), shifts)
            .cover(operation.centre(), false);
    SkillScheduler scheduler = scheduler(operation.settings().planner(settings), shifts);
    PlanMethod method = input.method();
    return new Schedules(
        method.isErlangC()
            ? erlangC
            : method.isFormula()
                ? scheduler.cover(operation.centre(), true)
                : scheduler.schedule(operation.centre()),
        erlangC);
  }
}
