package qtide.cli.internal.commands;

import java.nio.file.Path;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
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
import qtide.planning.centre.CentreKey;
import qtide.planning.internal.settings.Blame;
import qtide.planning.internal.settings.Setting;
import qtide.profiles.Decimals;
import qtide.profiles.InputException;
import qtide.profiles.Selection;
import qtide.scheduling.Published;
import qtide.scheduling.Schedule;
import qtide.scheduling.Shift;
import qtide.scheduling.ShiftsFile;
import qtide.scheduling.SkillScheduler;

/** {@code qtide schedule}. */
final class ScheduleCommand implements Action {
  private static final Flag CYCLIC =
      Flag.toggle(
          "--cyclic", "The profile repeats for ever, so shifts and callers wrap around its end.");
  private static final Flag EFFORT =
      Flag.text("--effort", "X", "Search this many times as long as usual (default: 1).");

  private static final Flag BUDGET =
      Flag.text(
          "--budget",
          "HOURS",
          "The best overall service for at most so many paid hours. The targets are then floors.");
  private static final Flag KEEP =
      Flag.file(
          "--keep",
          "FILE",
          "Repair the schedule in this shifts file, with few changes. Needs --now.");
  private static final Flag NOW =
      Flag.text(
          "--now",
          "TIME",
          "With --keep: nothing before this time changes. --initial gives the queue at this time.");

  static final Command COMMAND =
      new Command(
          "schedule",
          "Which shifts and breaks hold the targets at the least cost?",
          Flag.concat(
              List.of(
                  List.of(CYCLIC, BUDGET, KEEP, NOW, EFFORT, PlanInput.SEED),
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
  private final @Nullable Setting budget;
  private final @Nullable Path kept;
  private final @Nullable Setting now;
  private final OutputOptions output;
  private final DetailOptions detail;
  private final ReportOptions reporting;

  private ScheduleCommand(GivenFlags given) {
    input = new PlanInput(given);
    isCyclic = given.get(CYCLIC) != null;
    effort = given.getOr(EFFORT, "1");
    budget = given.get(BUDGET);
    kept = given.path(KEEP);
    now = given.get(NOW);
    if ((kept == null) != (now == null)) {
      throw new InputException("a repair needs both --keep FILE and --now TIME");
    }
    output = new OutputOptions(given);
    if (budget != null && input.method().isFormula()) {
      throw new InputException(
          "--budget needs a search, and "
              + input.method().name()
              + " only covers each interval's need");
    }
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
    ShiftsFile file = kept == null ? null : ShiftsFile.read(kept);
    if (budget != null && batch.size() > 1) {
      throw new InputException(
          "--budget is for one queue, or one centre with groups; choose with --queue");
    }
    if (file == null && !isCyclic && batch.carriesOver()) {
      summary.assume(
          "starts empty, since the earlier rows have no schedule; --initial gives another start");
    }

    String method = input.method().name();
    var tally =
        new ScheduleSummary(summary, batch, method, budget == null ? Double.NaN : budget.number());
    List<Path> inputs = Stream.concat(input.files().stream(), Stream.ofNullable(kept)).toList();
    List<Path> used = output.fileAnd(inputs);
    try (Results results = output.open(invocation, inputs, UnaryOperator.identity());
        Results forecasts = detail.open(used, invocation);
        Report<Schedules> report =
            reporting.isWanted()
                ? new SchedulePage(method, lost).open(reporting, used, batch, invocation)
                : null) {
      batch.run(
          (subject, settings) -> schedule(shifts, file, settings, subject),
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

  private void sayTerms(double lost, Summary summary) {
    if (isCyclic && kept == null) {
      summary.assume("the profile repeats for ever");
    }
    if (lost > 0) {
      summary.assume(
          "of the people at work and not on a break, "
              + Decimals.format(100 * lost)
              + "% are off the phones");
    }
  }

  private SkillScheduler scheduler(
      List<Shift> shifts,
      @Nullable ShiftsFile file,
      Forecaster settings,
      Operations.Unstaffed operation) {
    SkillScheduler plain =
        SkillScheduler.of(operation.settings().planner(settings), shifts)
            .withShrinkage(input.centre().shrinkage());
    double factor = effort.number();
    SkillScheduler scheduler =
        Blame.on(effort.place(), () -> (isCyclic ? plain.cyclic() : plain).withEffort(factor));
    Setting time = now;
    if (file == null || time == null) {
      return scheduler;
    }
    Published published =
        Published.of(
            file,
            operation.lead(),
            Blame.on(time.place(), () -> Selection.from(operation.lead(), time.text())));
    return scheduler.keeping(
        input.centre().get(CentreKey.INITIAL) == null ? published : published.startingNow());
  }

  private Schedules schedule(
      List<Shift> shifts,
      @Nullable ShiftsFile file,
      Forecaster settings,
      Operations.Unstaffed operation) {
    SkillScheduler plain = scheduler(shifts, file, settings, operation);
    Setting hours = budget;
    double most = hours == null ? 0 : hours.number();
    SkillScheduler scheduler =
        hours == null ? plain : Blame.on(hours.place(), () -> plain.withBudget(most));
    PlanMethod method = input.method();
    Schedule chosen =
        method.isFormula()
            ? scheduler.cover(operation.centre(), !method.isErlangC())
            : scheduler.schedule(operation.centre());
    // A repair's summary sets it beside the published schedule, so only its page needs Erlang C.
    return new Schedules(
        chosen,
        method.isErlangC() || (file != null && !reporting.isWanted())
            ? chosen
            : scheduler(shifts, file, settings.withProgress(done -> {}), operation)
                .cover(operation.centre(), false));
  }
}
