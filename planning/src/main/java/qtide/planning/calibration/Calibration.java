package qtide.planning.calibration;

import java.math.BigDecimal;
import java.math.MathContext;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import qtide.planning.calibration.Estimates.Estimate;
import qtide.planning.calibration.History.Figure;
import qtide.planning.centre.CentreKey;
import qtide.planning.centre.CentreSettings;
import qtide.planning.internal.figures.ForecastColumns;
import qtide.profiles.Decimals;
import qtide.profiles.Grid;
import qtide.profiles.Profile;
import qtide.profiles.Table;
import qtide.profiles.internal.messages.SettingNames;

/**
 * A fitted centre, and how it does on the days that were held back, or on all if none was.
 * Immutable.
 */
public final class Calibration {
  /** With fewer days, the intervals of confidence are themselves rough. */
  private static final int FEW_DAYS = 5;

  /** Whose service level it is. */
  public enum Source {
    OBSERVED,
    PREDICTED,
    ERLANG_C,
    ERLANG_A;

    /** The name of the column. */
    public String label() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  private final Estimates estimates;
  private final CentreSettings settings;
  private final Verdict verdict;
  private final History history;
  private final List<Figure> figures;
  private final int fittedDays;
  private final int first;
  private final Table detail;
  private final List<String> misses;

  Calibration(
      Estimates estimates,
      CentreSettings settings,
      Verdict verdict,
      List<Figure> figures,
      int fittedDays) {
    this.estimates = estimates;
    this.settings = settings;
    this.verdict = verdict;
    this.figures = figures;
    this.fittedDays = fittedDays;
    history = verdict.history();
    first = fittedDays == history.days() ? 0 : history.firsts.get(fittedDays);
    Table.Builder table =
        ForecastColumns.leading(
            history.rows.axis(), history.grid.slice(first, history.grid.size()));
    for (Source source : Source.values()) {
      table.numbers(
          source.label(),
          IntStream.range(first, history.grid.size())
              .mapToDouble(
                  i ->
                      switch (source) {
                        case OBSERVED -> history.level(i);
                        case PREDICTED -> verdict.predicted(i);
                        case ERLANG_C, ERLANG_A -> verdict.erlang(i, source == Source.ERLANG_A);
                      })
              .toArray());
    }
    detail = table.build();
    misses = verdict.warnings();
  }

  /** Patience is a mean, in seconds. */
  public Estimates estimates() {
    return estimates;
  }

  public int heldBackDays() {
    return history.days() - fittedDays;
  }

  /** The intervals that the fit is judged on. */
  public Grid grid() {
    return history.grid.slice(first, history.grid.size());
  }

  /** The service level of each of those intervals, from each source. */
  public Table detail() {
    return detail;
  }

  public double calls(int interval) {
    return history.calls(first + interval);
  }

  /**
   * The service level of the observed intervals from {@code from} up to {@code to}; NaN if there
   * are none.
   */
  public double serviceLevel(Source source, int from, int to) {
    double[] levels = detail.numbers(source.label());
    int[] rows = observed(from, to).toArray();
    return inTime(levels, IntStream.of(rows))
        / IntStream.of(rows).mapToDouble(i -> history.weight(first + i)).sum();
  }

  /**
   * The mean absolute error in the service level of a clock hour, weighted by calls, over the same
   * intervals.
   */
  public double hourlyError(Source source, int from, int to) {
    double[] levels = detail.numbers(source.label());
    double[] seen = detail.numbers(Source.OBSERVED.label());
    Collection<List<Integer>> hours =
        observed(from, to)
            .boxed()
            .collect(
                Collectors.groupingBy(
                    i ->
                        history
                            .rows
                            .axis()
                            .dateTime(history.grid.start(first + i))
                            .orElseThrow()
                            .truncatedTo(ChronoUnit.HOURS)))
            .values();
    return hours.stream()
            .mapToDouble(
                hour ->
                    Math.abs(
                        inTime(levels, hour.stream().mapToInt(i -> i))
                            - inTime(seen, hour.stream().mapToInt(i -> i))))
            .sum()
        / observed(from, to).mapToDouble(i -> history.weight(first + i)).sum();
  }

  private IntStream observed(int from, int to) {
    return IntStream.range(from, to).filter(i -> !Double.isNaN(history.level(first + i)));
  }

  /** Where no call is counted, as when all hang up, none is in time. */
  private double inTime(double[] levels, IntStream rows) {
    return rows.mapToDouble(
            i -> Double.isNaN(levels[i]) ? 0 : levels[i] * history.weight(first + i))
        .sum();
  }

  /** The settings with the estimates in place. A parameter with no estimate is as it was. */
  public CentreSettings settings() {
    CentreSettings fitted = settings;
    for (Estimate estimate : estimates.all()) {
      CentreKey key = CentreKey.valueOf(estimate.parameter().toUpperCase(Locale.ROOT));
      if (!Double.isNaN(estimate.value())) {
        double value = new BigDecimal(estimate.value(), new MathContext(4)).doubleValue();
        fitted =
            fitted.with(
                key,
                key == CentreKey.PATIENCE
                    ? verdict
                        .centre()
                        .queue()
                        .patienceShape()
                        .withMean(value)
                        .text(history.rows.axis())
                    : Decimals.format(value));
      }
    }
    return fitted;
  }

  /** What the fit rests on, in lines for a summary. */
  public List<String> notes() {
    var notes =
        new ArrayList<>(
            List.of(
                "fitted to the "
                    + figures.stream()
                        .map(figure -> figure.label)
                        .collect(Collectors.joining(", "))
                        .replaceFirst(", ([^,]*)$", " and $1")
                    + " of "
                    + fittedDays
                    + " days, by replaying their calls; the service level is within "
                    + Decimals.format(verdict.replay().settings().answerWithin())
                    + "s"));

    if (figures.contains(Figure.LATE)) {
      Stream.of(CentreKey.ANSWER_WITHIN, CentreKey.SERVICE_LEVEL_RULE)
          .filter(key -> settings.get(key) == null)
          .filter(
              key -> key == CentreKey.ANSWER_WITHIN || !history.rows.has(Profile.ANSWERED_IN_TIME))
          .forEach(
              key ->
                  notes.add(
                      "the estimates are wrong unless the observed service level "
                          + (key == CentreKey.ANSWER_WITHIN
                              ? "has that threshold; "
                              : "is a share of all calls, hang-ups included; ")
                          + SettingNames.setting(key.label().replace('_', '-'))
                          + " sets another"));
    }
    if (!verdict.centre().queue().meanHandleTime().isConstant()) {
      notes.add(
          "each interval's handle time is drawn towards that of its hour and day, since part of it"
              + " is luck");
    }
    return notes;
  }

  /** What the data leave open, and where the fitted model still misses. */
  public List<String> warnings() {
    var warnings = new ArrayList<>(estimates.warnings());
    if (fittedDays < FEW_DAYS) {
      warnings.add(
          "with only " + fittedDays + " days, the intervals of confidence are themselves rough");
    }
    history.contradiction().ifPresent(cause -> warnings.add(cause + "; those are left out"));
    warnings.addAll(misses);
    return warnings;
  }
}
