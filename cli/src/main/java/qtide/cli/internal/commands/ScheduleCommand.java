package qtide.cli.internal.commands;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import qtide.cli.internal.flags.Flag;
import qtide.cli.internal.flags.GivenFlags;
import qtide.cli.internal.flags.Topic;
import qtide.cli.internal.options.Batch;
import qtide.cli.internal.options.BudgetOptions;
import qtide.cli.internal.options.CentreFlags;
import qtide.cli.internal.options.ChangeOptions;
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
import qtide.planning.internal.questions.Changes;
import qtide.planning.internal.questions.SweepRow;
import qtide.planning.internal.settings.Blame;
import qtide.planning.internal.settings.Setting;
import qtide.planning.skills.SkillPlanner;
import qtide.profiles.Decimals;
import qtide.profiles.InputException;
import qtide.profiles.Profile;
import qtide.profiles.Selection;
import qtide.ratefunctions.internal.InOrder;
import qtide.scheduling.Published;
import qtide.scheduling.Schedule;
import qtide.scheduling.Shift;
import qtide.scheduling.ShiftsFile;
import qtide.scheduling.SkillScheduler;
import qtide.scheduling.Team;

/** {@code qtide schedule}. */
final class ScheduleCommand implements Sweepable {
  private static final Flag CYCLIC =
      Flag.toggle(
          "--cyclic", "The profile repeats for ever, so shifts and callers wrap around its end.");
  private static final Flag EFFORT =
      Flag.text("--effort", "X", "Search this many times as long as usual (default: 1).");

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

  private static final Flag TOURS =
      Flag.file("--tours", "FILE", "Also write what each person of the [[teams]] works, as CSV.")
          .under(Topic.OUTPUT);

  static final Command COMMAND =
      SweepCommand.around(
          "schedule",
          "Which shifts and breaks hold the targets at the least cost?",
          Flag.concat(
              List.of(
                  List.of(CYCLIC, BudgetOptions.FLAG, KEEP, NOW, EFFORT, PlanInput.SEED),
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
                  List.of(TOURS),
                  ReportOptions.FLAGS)),
          List.of(
              "",
              "The shifts and people are the [[shifts]] and [[teams]] of the centre file.",
              "",
              "Example:",
              "  qtide schedule profiles/examples/monday.csv --centre"
                  + " profiles/examples/centre.toml"),
          ScheduleCommand::new);

  private final PlanInput input;
  private final boolean isCyclic;
  private final Setting effort;
  private final Changes changes;

  /** NaN if there is none. */
  private final double budget;

  private final @Nullable Path kept;
  private final @Nullable Path toursFile;
  private final @Nullable Setting now;
  private final OutputOptions output;
  private final DetailOptions detail;
  private final ReportOptions reporting;

  private ScheduleCommand(GivenFlags given) {
    input = new PlanInput(given, new BudgetOptions(given).centre(), given.get(KEEP) != null);
    changes = new ChangeOptions(given).changes();
    isCyclic = given.get(CYCLIC) != null;
    effort = given.getOr(EFFORT, "1");
    Setting hours = given.get(BudgetOptions.FLAG);
    budget =
        hours == null
            ? Double.NaN
            : new Setting(hours.place(), hours.text().replaceFirst("h$", "")).count();
    kept = given.path(KEEP);
    toursFile = given.path(TOURS);
    now = given.get(NOW);
    if ((kept == null) != (now == null)) {
      throw new InputException("a repair needs both --keep FILE and --now TIME");
    }
    output = new OutputOptions(given);

    detail = new DetailOptions(given);
    reporting = new ReportOptions(given);
  }

  @Override
  public int run(Invocation invocation) {
    var summary = new Summary();
    double lost = input.centre().shrinkage();
    Batch<Operations.Unstaffed> batch = input.read(invocation, summary);
    Terms terms = terms(batch, summary);

    String method = input.method().name();
    var tally = new ScheduleSummary(summary, batch, method, budget);
    List<Path> used = output.fileAnd(inputs());
    try (Results results = output.open(invocation, inputs(), UnaryOperator.identity());
        Results forecasts = detail.open(used, invocation);
        Results tours = openTours(used, invocation);
        Report<Schedules> report =
            reporting.isWanted()
                ? new SchedulePage(method, lost).open(reporting, used, batch, invocation)
                : null) {
      scheduleEach(
          batch,
          terms,
          reporting.isWanted() || (kept == null && Double.isNaN(budget)),
          (rows, found) -> {
            results.write(Batch.named(rows, found.chosen().assignments().table()));
            tally.add(rows.queue(), found);
            if (forecasts != null) {
              forecasts.write(Batch.named(rows, Plannable.table(found.chosen().byQueue(), lost)));
            }
            if (tours != null) {
              tours.write(found.chosen().assignments().toursTable());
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
      if (tours != null) {
        tours.commit();
      }
      results.commit();
    }
    tally.finish();
    return summary.print(invocation.err());
  }

  @Override
  public List<Path> inputs() {
    return Stream.concat(input.files().stream(), Stream.ofNullable(kept)).toList();
  }

  @Override
  public Supplier<List<SweepRow>> prepare(Invocation invocation, Summary summary) {
    Batch<Operations.Unstaffed> batch = input.read(invocation, summary);
    Terms terms = terms(batch, summary);
    return () -> {
      var all = new ArrayList<SweepRow>();
      scheduleEach(
          batch,
          terms,
          false,
          (rows, found) ->
              SweepRow.of(
                      found.chosen().byQueue(),
                      found.chosen().cost(),
                      !input.method().isFormula(),
                      batch.axis())
                  .forEach(row -> all.add(row.within(rows.queue()))),
          invocation,
          summary);
      return all;
    };
  }

  private @Nullable Results openTours(List<Path> used, Invocation invocation) {
    Results tours = Results.beside(TOURS.name(), toursFile, used, invocation);
    Stream.ofNullable(toursFile).forEach(used::add);
    return tours;
  }

  /** What all queues are scheduled with. The file is that of a repair. */
  private record Terms(List<Shift> shifts, List<Team> teams, @Nullable ShiftsFile file) {}

  private Terms terms(Batch<?> batch, Summary summary) {
    var terms =
        new Terms(
            Shift.read(input.centre(), batch.axis()),
            Team.read(input.centre(), batch.axis()),
            kept == null ? null : ShiftsFile.read(kept));
    if (toursFile != null && (terms.teams.isEmpty() || kept != null)) {
      throw new InputException(
          kept == null
              ? "--tours needs [[teams]] in the centre file"
              : "--tours is for a new schedule; a repair does not know who works each row");
    }
    if ((!Double.isNaN(budget) || (!terms.teams.isEmpty() && kept == null)) && batch.size() > 1) {
      throw new InputException(
          (Double.isNaN(budget) ? "[[teams]]" : "--budget")
              + ": the profile has "
              + batch.size()
              + " queues that share nothing; choose one with --queue, or give each a [[groups]] in"
              + " the centre file");
    }
    if (isCyclic && kept == null) {
      summary.assume("the profile repeats for ever");
    }
    double lost = input.centre().shrinkage();
    if (lost > 0) {
      summary.assume(
          "of the people at work and not on a break, "
              + Decimals.format(100 * lost)
              + "% are off the phones");
    }
    if (kept == null && !isCyclic && batch.carriesOver()) {
      summary.assume(
          "starts empty, since the earlier rows have no schedule; --initial gives another start");
    }
    return terms;
  }

  /**
   * A repair needs its queue's whole profile, which comes only with the result, so repairs are made
   * one by one.
   */
  private void scheduleEach(
      Batch<Operations.Unstaffed> batch,
      Terms terms,
      boolean compares,
      BiConsumer<Profile, Schedules> sink,
      Invocation invocation,
      Summary summary) {
    ShiftsFile file = terms.file;
    batch.<Function<Profile, Schedules>>run(
        (subject, settings) -> {
          if (file != null) {
            return rows -> schedule(terms, published(file, rows), compares, settings, subject);
          }
          Schedules found = schedule(terms, null, compares, settings, subject);
          return rows -> found;
        },
        (rows, found) -> sink.accept(rows, found.apply(rows)),
        invocation,
        summary);
  }

  private Published published(ShiftsFile file, Profile rows) {
    Setting time = Objects.requireNonNull(now);
    Published published =
        Published.of(file, rows, Blame.on(time.place(), () -> Selection.from(rows, time.text())))
            .withAgents(
                (group, agents) ->
                    changes.ofAgents(agents, group.isEmpty() ? rows : rows.named(group)));
    return input.centre().get(CentreKey.INITIAL) == null ? published : published.startingNow();
  }

  private SkillScheduler scheduler(
      Terms terms, @Nullable Published published, SkillPlanner planner) {
    SkillScheduler plain =
        SkillScheduler.of(planner, terms.shifts)
            .withTeams(terms.teams)
            .withShrinkage(input.centre().shrinkage());
    double factor = effort.number();
    SkillScheduler scheduler =
        Blame.on(effort.place(), () -> (isCyclic ? plain.cyclic() : plain).withEffort(factor));
    return published == null ? scheduler : scheduler.keeping(published);
  }

  /** Unless it {@code compares}, the schedule itself stands in for Erlang C's. */
  private Schedules schedule(
      Terms terms,
      @Nullable Published published,
      boolean compares,
      Forecaster settings,
      Operations.Unstaffed operation) {
    SkillScheduler plain = scheduler(terms, published, operation.settings().planner(settings));
    SkillScheduler scheduler =
        Double.isNaN(budget)
            ? plain
            : Blame.on(BudgetOptions.FLAG.name(), () -> plain.withBudget(budget));
    SkillScheduler quiet =
        scheduler(
            terms, published, operation.settings().planner(settings.withProgress(done -> {})));
    PlanMethod method = input.method();
    var found = new Schedule[method.isErlangC() || !compares ? 1 : 2];
    InOrder.each(
        found.length,
        settings.settings().threads(),
        k ->
            found[k] =
                k > 0
                    ? quiet.cover(operation.centre(), false)
                    : method.isFormula()
                        ? scheduler.cover(operation.centre(), !method.isErlangC())
                        : scheduler.schedule(operation.centre()));
    return new Schedules(found[0], found[found.length - 1]);
  }
}
