package qtide.planning.calibration;

import static qtide.profiles.internal.messages.SettingNames.setting;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import qtide.planning.Forecaster;
import qtide.planning.Method;
import qtide.planning.calibration.History.Figure;
import qtide.planning.centre.CentreKey;
import qtide.planning.centre.CentreSettings;
import qtide.planning.internal.settings.Setting;
import qtide.profiles.Decimals;
import qtide.profiles.Grid;
import qtide.profiles.InputException;
import qtide.profiles.Piecewise;
import qtide.profiles.Profile;
import qtide.ratefunctions.queue.CallQueue;
import qtide.ratefunctions.queue.Centre;
import qtide.ratefunctions.queue.Redials;
import qtide.ratefunctions.times.TimeLaw;

/**
 * Fits a centre to its past intervals, by weighted least squares. Each trial replays the calls that
 * really came, because a forecast would take their known number as uncertain once more. Immutable.
 *
 * <pre>{@code
 * Profile past = ProfileReader.read(file, ReadOptions.defaults().forCalibration()).profiles().get(0);
 * Estimates fitted = Calibrator.of(CentreSettings.NONE).holdingBack(5).calibrate(past).estimates();
 * }</pre>
 */
public final class Calibrator {
  /** The keys that can be fitted. The first two are the default. */
  public static final List<CentreKey> FITTABLE =
      List.of(
          CentreKey.PATIENCE, CentreKey.AVAILABILITY, CentreKey.BALK, CentreKey.REDIAL_PROBABILITY);

  // A trial replays about so many calls. R replays widen an interval by the root of 1 + 1 / R.
  private static final double CALLS_PER_TRIAL = 4e5;
  private static final int LEAST_REPLAYS = 4;
  private static final int MOST_REPLAYS = 20;

  /** The prediction that is shown takes this many times the replays of a trial. */
  private static final int SHOWN = 5;

  /** About the noise that replays leave in the deviance. */
  private static final double SETTLED = 1;

  private static final double LEAST_AVAILABILITY = 0.05;

  private final CentreSettings settings;
  private final Forecaster base;
  private final List<CentreKey> keys;
  private final int heldBack;

  private Calibrator(CentreSettings settings, Forecaster base, List<CentreKey> keys, int heldBack) {
    this.settings = settings;
    this.base = base;
    this.keys = keys;
    this.heldBack = heldBack;
  }

  /**
   * The settings give what is not fitted, and a starting guess. Agents finish their calls unless
   * they say otherwise.
   */
  public static Calibrator of(CentreSettings settings) {
    return new Calibrator(
        settings.get(CentreKey.SHIFT_END) == null
            ? settings.with(CentreKey.SHIFT_END, "finish")
            : settings,
        Forecaster.using(Method.SIMULATE),
        FITTABLE.subList(0, 2),
        0);
  }

  /** Takes the seed and the threads from a forecaster. */
  public Calibrator using(Forecaster forecaster) {
    return new Calibrator(settings, forecaster, keys, heldBack);
  }

  public Calibrator fitting(List<CentreKey> others) {
    if (others.isEmpty() || !FITTABLE.containsAll(others)) {
      throw new InputException("choose among patience, availability, balk and redial_probability");
    }
    return new Calibrator(settings, base, others.stream().distinct().toList(), heldBack);
  }

  /** Fits without the last so many days, and is judged on them. */
  public Calibrator holdingBack(int days) {
    if (days < 0) {
      throw new InputException("the days to hold back must be zero or more");
    }
    return new Calibrator(settings, base, keys, days);
  }

  /**
   * Fits to rows with dates, calls, agents, handle times and some observed column.
   *
   * @throws InputException that names what is missing
   */
  public Calibration calibrate(Profile rows) {
    History.requireObserved(rows);

    CentreSettings own = completed(rows);
    Centre described = own.centre(rows).toBuilder().volumeCv(0).arrivalScv(1).build();
    var history = new History(rows, described);
    int days = fittedDays(history);
    if (2 * history.impossible.cardinality() > rows.grid().size()) {
      throw new InputException(
          history.contradiction().orElseThrow()
              + "; check the agents, the unit of the handle time, and "
              + setting("concurrency"));
    }
    Grid grid = rows.grid().slice(0, history.firsts.get(days));
    Centre centre =
        described.withQueue(described.queue().withMeanHandleTime(history.handleTimes(grid.size())));
    List<Figure> figures = figures(history, grid.size());
    var classes = new LoadClasses(history, figures, days, centre);
    double calls = centre.queue().arrivalRate().integral(grid.from(), grid.to());
    int replays = (int) Math.max(LEAST_REPLAYS, Math.min(MOST_REPLAYS, CALLS_PER_TRIAL / calls));
    Forecaster replayer = own.applyTo(base, rows.axis()).replayingCounts();
    BiFunction<double[], Integer, LoadClasses.Sums> trial =
        (values, count) ->
            classes.against(
                replayer
                    .withReplications(count)
                    .forecast(at(centre, values), grid)
                    .figures()
                    .intervals());
    List<Unknown> unknowns = unknowns(centre, grid, values -> trial.apply(values, 2));
    Search.Found<LoadClasses.Sums> found =
        Search.run(unknowns, values -> trial.apply(values, replays), SETTLED);
    Centre fitted = at(centre, found.values());
    var verdict =
        new Verdict(
            history,
            fitted,
            replayer.withReplications(SHOWN * replays).forecast(fitted, rows.grid()).figures());
    return new Calibration(Uncertainty.of(unknowns, found), own, verdict, figures, days);
  }

  /** The settings with the threshold that the rows name, and with redials if those are fitted. */
  private CentreSettings completed(Profile rows) {
    CentreSettings own = settings;
    if (keys.contains(CentreKey.REDIAL_PROBABILITY) && own.get(CentreKey.REDIAL_TIME) == null) {
      throw new InputException(
          "fitting redial_probability needs "
              + setting("redial-time")
              + ", the mean time until a redial");
    }
    if (keys.contains(CentreKey.REDIAL_PROBABILITY)
        && own.get(CentreKey.REDIAL_PROBABILITY) == null) {
      own = own.with(CentreKey.REDIAL_PROBABILITY, "0");
    }
    double named =
        IntStream.range(0, rows.grid().size())
            .mapToDouble(i -> rows.get(Profile.ANSWER_WITHIN, i))
            .filter(x -> x > 0)
            .findFirst()
            .orElse(0);
    Setting given = own.get(CentreKey.ANSWER_WITHIN);
    if (named == 0 || !rows.axis().isClock()) {
      return own;
    }
    if (given != null && given.duration(rows.axis()) != named) {
      throw given.refusal(
          "is not the "
              + Decimals.format(named)
              + "s that the header of the observed service level names");
    }
    return own.with(CentreKey.ANSWER_WITHIN, Decimals.format(named) + "s");
  }

  private int fittedDays(History history) {
    if (history.days() == 1) {
      throw new InputException(
          "there is one day only"
              + (history.rows.axis().dateTime(history.grid.from()).isEmpty()
                  ? ", since the rows have no dates"
                  : "")
              + "; calibration needs at least 2 days, because its intervals of confidence come from"
              + " whole days");
    }
    if (history.days() - heldBack < 2) {
      throw new InputException(
          setting("last")
              + " "
              + heldBack
              + " leaves fewer than 2 of the "
              + history.days()
              + " days to fit");
    }
    return history.days() - heldBack;
  }

  /**
   * The mean wait turns on the tails of both time laws, so it is a check unless the others are too
   * few.
   */
  private List<Figure> figures(History history, int rows) {
    List<Figure> figures =
        Stream.of(Figure.values())
            .filter(
                figure ->
                    IntStream.range(0, rows)
                        .anyMatch(i -> !Double.isNaN(history.observed(figure, i))))
            .limit(Math.max(2, keys.size()))
            .toList();
    if (figures.isEmpty()) {
      throw new InputException(
          "the days to fit have no interval with both calls and an observed figure");
    }
    return figures;
  }

  private List<Unknown> unknowns(
      Centre centre, Grid grid, Function<double[], LoadClasses.Sums> quickTrial) {
    double handleTime = centre.queue().meanHandleTime().average(grid.from(), grid.to());
    double patience = centre.queue().meanPatience().min();
    double[] start =
        keys.stream()
            .mapToDouble(
                key ->
                    switch (key) {
                      case PATIENCE -> Double.isFinite(patience) ? patience : handleTime;
                      case BALK -> centre.balk();
                      case REDIAL_PROBABILITY -> centre.queue().redials().probability();
                      default -> 1;
                    })
            .toArray();
    // Far from the truth all or none are late, and there is no slope to follow. Bisection needs
    // none.
    int available = keys.indexOf(CentreKey.AVAILABILITY);
    for (double move = 0.5; available >= 0 && move > 0.01; move /= 2) {
      boolean isTooGood =
          move == 0.5 || Arrays.stream(quickTrial.apply(start).residuals()).sum() > 0;
      start[available] += isTooGood ? -move : move;
    }
    // The steps are long enough to stand out from the replays' noise. A large pool turns on less.
    double step = Math.min(0.04, 0.15 / Math.sqrt(centre.servers().agents().max()));
    return IntStream.range(0, start.length)
        .mapToObj(
            j ->
                switch (keys.get(j)) {
                  case PATIENCE ->
                      new Unknown(
                          "patience",
                          start[j],
                          handleTime / 1000,
                          handleTime * 1000,
                          true,
                          0.3,
                          Unknown.DECADE);
                  case AVAILABILITY ->
                      new Unknown(
                          "availability", start[j], LEAST_AVAILABILITY, 1, false, step, 0.25);
                  case BALK -> new Unknown("balk", start[j], 0, 1, false, 0.08, 0.4);
                  default -> new Unknown("redial_probability", start[j], 0, 0.95, false, 0.15, 0.4);
                })
        .toList();
  }

  private Centre at(Centre described, double[] values) {
    Centre centre = described;
    for (int j = 0; j < values.length; j++) {
      CallQueue queue = centre.queue();
      centre =
          switch (keys.get(j)) {
            case PATIENCE ->
                centre.withQueue(
                    new CallQueue(
                        queue.arrivalRate(),
                        queue.agents(),
                        queue.meanHandleTime(),
                        queue.handleShape(),
                        Piecewise.constant(values[j]),
                        queue.patienceShape().isNever()
                            ? TimeLaw.exponential(1)
                            : queue.patienceShape(),
                        queue.redials()));
            case AVAILABILITY -> centre.toBuilder().availability(values[j]).build();
            case BALK -> centre.toBuilder().balk(values[j]).build();
            default ->
                centre.withQueue(
                    queue.withRedials(new Redials(values[j], queue.redials().meanTime())));
          };
    }
    return centre;
  }
}
