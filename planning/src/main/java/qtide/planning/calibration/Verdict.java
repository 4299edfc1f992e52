package qtide.planning.calibration;

import static qtide.profiles.internal.messages.SettingNames.setting;

import java.time.LocalTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import qtide.planning.Measure;
import qtide.planning.calibration.History.Figure;
import qtide.planning.internal.figures.DayFigures;
import qtide.planning.steady.Steady;
import qtide.planning.steady.SteadyMethod;
import qtide.profiles.Profile;
import qtide.ratefunctions.queue.Centre;
import qtide.ratefunctions.queue.ServiceLevelRule;
import qtide.ratefunctions.queue.internal.Level;
import qtide.ratefunctions.stationary.SteadyMeasure;
import qtide.ratefunctions.stationary.SteadyQueue;
import qtide.ratefunctions.stationary.Thresholds;
import qtide.ratefunctions.times.TimeLaw;

/** The fitted centre's replay against what was observed. */
record Verdict(History history, Centre centre, DayFigures replay) {
  /**
   * A miss is reported when chance would explain it less often than this, and it is large enough to
   * matter.
   */
  private static final double CHANCE = 0.002;

  private static final double POINTS_THAT_MATTER = 0.03;
  private static final double SHARE_THAT_MATTERS = 0.1;

  double predicted(int i) {
    return replay.get(Measure.SERVICE_LEVEL, i);
  }

  /** The service level by Erlang A or C, with the fitted centre's calls, servers and mean times. */
  double erlang(int i, boolean withPatience) {
    double from = history.grid.start(i);
    double threshold = replay.settings().answerWithin();
    var queue =
        SteadyQueue.of(
            history.calls(i) / history.grid.length(i),
            replay.intervals().get(i).get(Level.SERVERS),
            TimeLaw.exponential(centre.queue().meanHandleTime().at(from)),
            TimeLaw.exponential(
                withPatience ? centre.queue().meanPatience().at(from) : Double.POSITIVE_INFINITY));
    if (queue.arrivalRate() == 0) {
      return Double.NaN;
    }
    if (queue.agents() == 0 || !(queue.losesCallers() || queue.isUnderloaded())) {
      return 0;
    }
    Centre counting =
        Centre.builder(queue.asProfile())
            .serviceLevelRule(centre.serviceLevelRule())
            .shortAbandon(centre.shortAbandon(threshold))
            .build();
    return Steady.with(Thresholds.answeringWithin(threshold))
        .under(counting)
        .solve(SteadyMethod.AUTO, queue)
        .state()
        .get(SteadyMeasure.SERVICE_LEVEL);
  }

  /** Where the model misses by more than the days differ, and what in the data may be the cause. */
  List<String> warnings() {
    var warnings = new ArrayList<String>();
    for (int sign : new int[] {1, -1}) {
      String hours =
          IntStream.range(0, 24)
              .filter(
                  hour ->
                      misses(Figure.LATE, i -> history.hourOf(i) == hour, history::calls) * sign
                          > POINTS_THAT_MATTER)
              .mapToObj(hour -> LocalTime.of(hour, 0).toString())
              .collect(Collectors.joining(", "));
      if (!hours.isEmpty()) {
        warnings.add(
            "the fitted model still misses: its service level is too "
                + (sign > 0 ? "high" : "low")
                + " in the hours from "
                + hours);
      }
    }
    for (Figure figure : Figure.values()) {
      boolean isLevel = figure == Figure.LATE;
      double miss =
          misses(figure, i -> true, i -> isLevel ? history.calls(i) : history.observed(figure, i));
      if (Math.abs(miss) > (isLevel ? POINTS_THAT_MATTER : SHARE_THAT_MATTERS)) {
        warnings.add(
            "the fitted model still misses the "
                + figure.label
                + ": it gives "
                + Math.round(100 * Math.abs(miss))
                + (isLevel ? " points " : "% ")
                + ((miss > 0) == isLevel ? "more" : "less")
                + " than was observed");
      }
    }
    if (ruleError(centre.serviceLevelRule()) > 0.005) {
      Stream.of(ServiceLevelRule.values())
          .filter(rule -> ruleError(rule) < ruleError(centre.serviceLevelRule()) / 3)
          .findFirst()
          .ifPresent(
              rule ->
                  warnings.add(
                      "the file's own service level is counted as by "
                          + setting("service-level-rule")
                          + " "
                          + rule.name().toLowerCase(Locale.ROOT).replace('_', '-')
                          + "; the one shown here is from its counts, by the centre's rule"));
    }
    if (centre.queue().redials().occur()) {
      warnings.add(
          "the calls are taken as first attempts; if they include redials, those count twice");
    }
    return warnings;
  }

  /** The residuals of some intervals as a share of an amount, or zero if chance explains them. */
  private double misses(Figure figure, IntPredicate isChosen, IntToDoubleFunction amount) {
    var byDay = new ArrayList<Double>();
    double whole = 0;
    for (int day = 0; day < history.days(); day++) {
      int[] rows =
          history
              .rowsOf(day)
              .filter(isChosen)
              .filter(i -> !Double.isNaN(history.observed(figure, i)))
              .toArray();
      whole += IntStream.of(rows).mapToDouble(amount).sum();
      if (rows.length > 0) {
        byDay.add(
            IntStream.of(rows)
                .mapToDouble(i -> history.residual(figure, i, replay.intervals().get(i)))
                .sum());
      }
    }
    double[] residuals = byDay.stream().mapToDouble(x -> x).toArray();
    return whole > 0 && Uncertainty.isBiased(residuals, CHANCE)
        ? Arrays.stream(residuals).sum() / whole
        : 0;
  }

  /** How far the file's service level is from that of its counts by a rule; NaN without both. */
  private double ruleError(ServiceLevelRule rule) {
    return IntStream.range(0, history.grid.size())
        .mapToDouble(
            i ->
                Math.abs(
                    history.levelFromCounts(i, rule) - history.rows.get(Profile.SERVICE_LEVEL, i)))
        .filter(Double::isFinite)
        .average()
        .orElse(Double.NaN);
  }
}
