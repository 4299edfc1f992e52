package qtide.cli.internal.commands;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import qtide.cli.internal.options.DetailOptions;
import qtide.cli.internal.options.OutputOptions;
import qtide.cli.internal.options.ReportOptions;
import qtide.cli.internal.options.Skills;
import qtide.cli.internal.output.Invocation;
import qtide.cli.internal.output.ProgressBar;
import qtide.cli.internal.output.Results;
import qtide.cli.internal.output.Summary;
import qtide.cli.internal.report.Report;
import qtide.cli.internal.report.SkillsPage;
import qtide.cli.internal.summaries.ForecastText;
import qtide.planning.Forecaster;
import qtide.profiles.Table;

/** Solves a centre with skills as a whole, and writes its two tables and its report. */
record SkillRun(
    OutputOptions output, DetailOptions detail, ReportOptions reporting, List<Path> inputs) {
  /** What a command found: its main table, the one for {@code --detail}, and its page. */
  record Found(Table main, Table second, SkillsPage.Shown page) {}

  /** The files are opened first, so that a bad name is refused before the work is done. */
  int run(
      Skills skills, Invocation invocation, Summary summary, Function<Forecaster, Found> solver) {
    List<Path> used = output.fileAnd(inputs);
    try (Results results =
            output.open(
                invocation,
                inputs,
                table -> table.has("method") ? ForecastText.narrow(table) : table);
        Results second = detail.open(used, invocation);
        Report<SkillsPage.Shown> report =
            reporting.isWanted()
                ? new SkillsPage()
                    .open(
                        reporting,
                        used,
                        skills.profiles(),
                        skills.forecaster().answerWithin(),
                        invocation)
                : null) {
      if (report != null) {
        report.count(skills.centre().hours().size() * skills.profiles().size());
      }
      Found found;
      try (var bar = new ProgressBar(invocation)) {
        found = solver.apply(skills.forecaster().withProgress(bar));
      }
      results.write(found.main);
      if (report != null) {
        report.accept(skills.whole(), found.page);
        report.commit(summary);
      }
      if (second != null) {
        second.write(found.second);
        second.commit();
      }
      results.commit();
    }
    return summary.print(invocation.err());
  }
}
