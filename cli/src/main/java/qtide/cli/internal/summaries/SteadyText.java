package qtide.cli.internal.summaries;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import qtide.cli.internal.output.Summary;
import qtide.cli.internal.output.TextFormat;
import qtide.planning.steady.Answer;
import qtide.planning.steady.Answers;
import qtide.planning.steady.Regime;
import qtide.profiles.Decimals;
import qtide.profiles.Table;
import qtide.profiles.TimeAxis;
import qtide.ratefunctions.queue.Centre;
import qtide.ratefunctions.queue.ServiceLevelRule;
import qtide.ratefunctions.stationary.SteadyMeasure;
import qtide.ratefunctions.stationary.SteadyQueue;
import qtide.ratefunctions.stationary.Thresholds;

/** Steady states for people to read. */
public final class SteadyText {
  /** As many as fit in a hundred columns. */
  private static final int METHODS_PER_TABLE = 7;

  private SteadyText() {}

  /**
   * A column for each method, and a line for each measure that any of them gives. A shrinkage of
   * NaN leaves out the people to schedule.
   */
  public static List<Table> transposed(Answers answers, TimeAxis axis, double shrinkage) {
    List<Table> tables = new ArrayList<>();
    for (int from = 0; from < answers.rows().size(); from += METHODS_PER_TABLE) {
      List<Answer> some =
          answers.rows().subList(from, Math.min(from + METHODS_PER_TABLE, answers.rows().size()));
      List<SteadyMeasure> measures = new ArrayList<>();
      List<String> names = new ArrayList<>(List.of("agents"));
      for (SteadyMeasure measure : SteadyMeasure.values()) {
        if (some.stream().anyMatch(answer -> answer.state().has(measure))) {
          measures.add(measure);
          names.add(measure.label());
        }
      }
      if (!Double.isNaN(shrinkage)) {
        names.add("scheduled");
      }
      Table.Builder table = Table.builder().text("method", names);
      for (Answer answer : some) {
        List<String> cells = new ArrayList<>(List.of(Decimals.format(answer.queue().agents())));
        for (SteadyMeasure measure : measures) {
          double error = answer.state().standardError(measure);
          cells.add(
              cell(measure, answer.state().get(measure), 4, axis)
                  + (Double.isNaN(error) ? "" : " +- " + cell(measure, error, 2, axis)));
        }
        if (!Double.isNaN(shrinkage)) {
          cells.add(String.valueOf(answer.scheduled(shrinkage)));
        }
        table.text(answer.label(), cells);
      }
      tables.add(table.build());
    }
    return tables;
  }

  private static String cell(SteadyMeasure measure, double value, int digits, TimeAxis axis) {
    if (Double.isNaN(value)) {
      return "-";
    }
    if (measure.isShare()) {
      return rounded(100 * value, digits) + "%";
    }
    boolean isTime =
        measure == SteadyMeasure.ASA
            || measure == SteadyMeasure.MEAN_WAIT
            || measure == SteadyMeasure.MEAN_VIRTUAL_WAIT;
    return rounded(value, digits) + (isTime && axis.isClock() ? "s" : "");
  }

  /** To some significant digits, but never coarser than whole numbers. */
  private static String rounded(double value, int digits) {
    return Decimals.format(
        Math.abs(value) >= Math.pow(10, digits)
            ? Math.rint(value)
            : new BigDecimal(value, new MathContext(digits)).doubleValue());
  }

  public static Summary summary(
      Answers answers, Centre rules, Thresholds thresholds, TimeAxis axis, boolean staffed) {
    var summary = new Summary();
    double agents = answers.rows().get(0).queue().agents();
    double contacts = rules.concurrency().max();
    SteadyQueue queue =
        answers.rows().get(0).queue().withAgents(agents * rules.serversPerAgent().max());
    summary.assume(assumptions(queue, rules, thresholds, axis));
    String staffing =
        rounded(queue.load(), 6)
            + " erlangs on "
            + Decimals.format(agents)
            + " agents"
            + (rules.availability() == 1
                ? ""
                : " (" + rounded(100 * rules.availability(), 4) + "% available)")
            + (contacts == 1 ? "" : " who hold " + Decimals.format(contacts) + " contacts each");
    if (queue.agents() > 0) {
      Regime regime = Regime.of(queue);
      staffing +=
          ": regime "
              + regime
              + " ("
              + regime.words()
              + "), rho "
              + rounded(queue.intensity(), 4)
              + ", beta "
              + TextFormat.fixed(queue.beta(), 3);
    }
    summary.assume(staffing);
    if (staffed && queue.load() > 0) {
      double grade = (queue.agents() - queue.load()) / Math.sqrt(queue.load());
      summary.assume(
          "these are the fewest agents that meet the target by "
              + answers.rows().get(0).label()
              + ": the load "
              + (grade < 0 ? "less " : "plus ")
              + TextFormat.fixed(Math.abs(grade), 2)
              + " times its square root");
    }
    for (String note : byMethod(answers, answer -> answer.state().notes())) {
      summary.assume(note);
    }
    Map<String, List<String>> reasons = new LinkedHashMap<>();
    for (String line : answers.leftOut()) {
      int space = line.indexOf(' ');
      reasons
          .computeIfAbsent(line.substring(space + 1), unused -> new ArrayList<>())
          .add(line.substring(0, space));
    }
    reasons.forEach(
        (reason, methods) ->
            summary.assume("left out " + String.join(", ", methods) + ": " + reason));
    summary.warn(Optional.empty(), byMethod(answers, answer -> answer.state().warnings()));
    return summary;
  }

  private static String assumptions(
      SteadyQueue queue, Centre rules, Thresholds thresholds, TimeAxis axis) {
    String unit = axis.isClock() ? "s" : "";
    return (axis.isClock()
            ? rounded(3600 * queue.arrivalRate(), 6) + " calls an hour"
            : "arrival rate " + rounded(queue.arrivalRate(), 6))
        + "; handle time "
        + queue.handleTime().text(axis)
        + "; patience "
        + (queue.patience().isNever()
            ? (rules.balk() > 0 ? "none" : "none, so nobody hangs up")
                + (queue.redials().occur() && rules.balk() == 0 && !rules.limitsLines()
                    ? " or redials"
                    : "")
            : queue.patience().text(axis))
        + (rules.limitsLines() ? "; " + Decimals.format(rules.lines()) + " lines" : "")
        + (rules.balk() > 0 ? "; " + rounded(100 * rules.balk(), 4) + "% balk" : "")
        + (thresholds.define(SteadyMeasure.SERVICE_LEVEL)
            ? "; service level within "
                + Decimals.format(thresholds.answerWithin())
                + unit
                + (rules.serviceLevelRule() == ServiceLevelRule.OFFERED
                    ? ""
                    : " by the rule "
                        + rules
                            .serviceLevelRule()
                            .name()
                            .toLowerCase(Locale.ROOT)
                            .replace('_', '-'))
            : "");
  }

  /** Each remark once, after the methods that it concerns. */
  private static List<String> byMethod(Answers answers, Function<Answer, List<String>> remarks) {
    Map<String, List<String>> methods = new LinkedHashMap<>();
    for (Answer answer : answers.rows()) {
      for (String remark : remarks.apply(answer)) {
        methods.computeIfAbsent(remark, unused -> new ArrayList<>()).add(answer.label());
      }
    }
    List<String> lines = new ArrayList<>();
    methods.forEach((remark, labels) -> lines.add(String.join(", ", labels) + ": " + remark));
    return lines;
  }
}
