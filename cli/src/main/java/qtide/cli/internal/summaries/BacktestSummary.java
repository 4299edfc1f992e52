package qtide.cli.internal.summaries;

import static qtide.cli.internal.output.TextFormat.fixed;
import static qtide.cli.internal.output.TextFormat.percent;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import qtide.cli.internal.output.Summary;
import qtide.planning.Measure;
import qtide.planning.backtest.Approach;
import qtide.planning.backtest.Backtest;
import qtide.planning.backtest.Outcome;
import qtide.planning.backtest.TestedDay;
import qtide.profiles.Decimals;

/** What {@code qtide backtest} says on standard error. */
public final class BacktestSummary {
  /** With fewer days, their spread says too little of the error. */
  private static final int FEWEST_DAYS_FOR_ERROR = 5;

  private final Summary summary;
  private final boolean isAlone;
  private final String threshold;

  /** Each approach's totals of the queues so far. */
  private final List<List<Outcome>> totals = List.of(new ArrayList<>(), new ArrayList<>());

  public BacktestSummary(Summary summary, boolean isAlone, double answerWithin) {
    this.summary = summary;
    this.isAlone = isAlone;
    threshold =
        Double.isNaN(answerWithin) ? "each queue's threshold" : Decimals.format(answerWithin) + "s";
  }

  /** A queue that is alone gets every note and figure. Among others, it gets the gist. */
  public void add(Optional<String> queue, Backtest test) {
    summary.warn(queue, test.warnings());
    if (!isAlone) {
      Outcome ours = test.total(Approach.QTIDE);
      Outcome theirs = test.total(Approach.ERLANG_C);
      totals.get(0).add(ours);
      totals.get(1).add(theirs);
      summary.find(queue, gist(ours, theirs));
      summary.warn(queue, test.notes().stream().filter(n -> n.startsWith("left out")).toList());
      return;
    }
    List<TestedDay> days = test.days();
    summary.total(
        "tested "
            + Summary.count(days.size(), "day")
            + ", "
            + (days.size() > 1 ? days.get(0).date() + " to " : "")
            + days.get(days.size() - 1).date());
    test.notes().forEach(summary::total);
    summary.total(
        "a day's calls were forecast to "
            + percent(test.forecastError(Approach.QTIDE), 1)
            + " on average, and by like weekdays to "
            + percent(test.forecastError(Approach.ERLANG_C), 1)
            + "; the 95% range held in "
            + percent(test.coverage(), 1)
            + " of the intervals");
    for (Approach approach : Approach.values()) {
      summary.total(name(approach) + ": " + service(test, approach));
      summary.total("  " + cost(test, approach));
    }
  }

  /** Adds the line on all queues together. */
  public void finish() {
    if (totals.get(0).size() > 1) {
      summary.total(
          "all queues: " + gist(Outcome.together(totals.get(0)), Outcome.together(totals.get(1))));
    }
  }

  private static String name(Approach approach) {
    return approach == Approach.QTIDE ? "Qtide" : "Erlang C";
  }

  private String gist(Outcome ours, Outcome theirs) {
    return "Qtide "
        + promise(ours)
        + ", on "
        + fixed(ours.agentHours(), 0)
        + " agent-hours; Erlang C delivered "
        + percent(theirs.delivered(), 1)
        + " on "
        + fixed(theirs.agentHours(), 0);
  }

  private String promise(Outcome total) {
    return "promised "
        + percent(total.promised(), 1)
        + " within "
        + threshold
        + " and delivered "
        + percent(total.delivered(), 1);
  }

  private String service(Backtest test, Approach approach) {
    Outcome total = test.total(approach);
    var line = new StringBuilder(promise(total));
    if (test.days().size() >= FEWEST_DAYS_FOR_ERROR) {
      line.append(" (standard error " + fixed(100 * test.standardError(approach), 1) + " points)");
    }
    for (Measure measure : test.capped()) {
      line.append("; " + measure.label() + " promised " + value(measure, total.promised(measure)))
          .append(", delivered " + value(measure, total.delivered(measure)));
    }
    test.poorLevel()
        .ifPresent(
            level ->
                line.append("; " + Summary.count(test.poorDays(approach), "day"))
                    .append(" under " + Decimals.format(100 * level) + "%"));
    return line.toString();
  }

  private static String value(Measure measure, double value) {
    return measure == Measure.ASA ? fixed(value, 1) + "s" : percent(value, 1);
  }

  private static String cost(Backtest test, Approach approach) {
    Outcome total = test.total(approach);
    int days = test.days().size();
    return fixed(total.agentHours() / days, 1)
        + " agent-hours a day, and "
        + fixed(total.extraHours() / days, 1)
        + " of overtime and work after closing; "
        + total.intervalsMissed()
        + " of "
        + Summary.count(total.intervals(), "interval")
        + " missed";
  }
}
